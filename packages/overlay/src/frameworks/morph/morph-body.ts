// Idiomorph pairs the page's nodes with the fresh ones by `id`, else by tag and position. Some
// elements must not be paired by chance, so they are lent an `id` for the length of the morph:
// those that the server never renders get one of their own, and those that keep their content
// share one with their counterpart.

import { Idiomorph } from 'idiomorph'
import { HOST_TAG } from '../../page/attributes.js'
import { ISLAND, isHydrated, updateIsland } from './astro-islands.js'

const KEEP = '[data-edit-keep]'
const NOT_THE_SERVERS = `${HOST_TAG},[data-inkpath-stand-in],astro-dev-toolbar,noscript`
const LENT = 'inkpath-morph-'

export const runsCode = (element: Element) =>
  element.localName === 'script' &&
  /^$|^module$|^importmap$|script$/i.test(element.getAttribute('type') ?? '')

/** Gives each kept element and island an id, by its place among its like. */
function lendPairedIds(body: Element) {
  const counts = new Map<string, number>()
  for (const element of body.querySelectorAll(`${KEEP},${ISLAND}`)) {
    if (element.id) continue
    const kind = ['data-edit-keep', 'component-url', 'component-export']
      .map((name) => element.getAttribute(name))
      .join()
    counts.set(kind, (counts.get(kind) ?? 0) + 1)
    element.id = `${LENT}${kind}${counts.get(kind)}`
  }
}

/** Gives the elements that stay where they are, each with the id that it had. */
function setAside(fresh: Element) {
  const freshIds = new Set([...fresh.querySelectorAll(KEEP)].map(({ id }) => id))
  const stays = (element: Element) =>
    element.matches(NOT_THE_SERVERS) ||
    runsCode(element) ||
    (element.matches(KEEP) && !freshIds.has(element.id))
  const aside = new Map<Node | null, string | null>()
  for (const element of document.body.querySelectorAll(`${NOT_THE_SERVERS},${KEEP},script`)) {
    if (!stays(element)) continue
    aside.set(element, element.getAttribute('id'))
    element.id = `${LENT}${aside.size}`
  }
  return aside
}

/** The controls that the editor has changed. Of a changed `<select>`, every option. */
function enteredControls(): Set<Element> {
  const isChanged = (control: HTMLInputElement) =>
    /^(checkbox|radio)$/.test(control.type)
      ? control.checked !== control.defaultChecked
      : control.value !== control.defaultValue
  const isChosen = ({ options }: HTMLSelectElement) =>
    [...options].some((option) => option.selected !== option.defaultSelected)
  const selects = [...document.querySelectorAll('select')].filter(isChosen)
  return new Set<Element>([
    ...[...document.querySelectorAll<HTMLInputElement>('input,textarea')].filter(isChanged),
    ...selects.flatMap(({ options }) => [...options]),
  ])
}

export function morphBody(freshBody: HTMLElement) {
  // A script that has run would not run again, and a declared shadow root is attached only once.
  for (const element of freshBody.querySelectorAll('script,template[shadowrootmode]')) {
    if (runsCode(element) || element.localName === 'template') element.remove()
  }
  // With another id, the body itself would be replaced.
  if (document.body.id) freshBody.id = document.body.id
  lendPairedIds(document.body)
  lendPairedIds(freshBody)
  const aside = setAside(freshBody)
  const entered = enteredControls()
  const placeholders = new Set<Node>()

  /** Idiomorph does not look for a pair beyond the focus, which an element set aside may have. */
  function holdPlace(element: Element, after: ChildNode) {
    const placeholder = freshBody.ownerDocument.createElementNS(
      element.namespaceURI,
      element.localName,
    )
    placeholder.id = element.id
    placeholders.add(placeholder)
    after.after(placeholder)
  }

  const callbacks = {
    beforeNodeAdded: (node: Node) => !placeholders.has(node),
    beforeNodeRemoved: (node: Node) => !aside.has(node),
    beforeNodeMorphed(node: Node, fresh: Node) {
      if (aside.has(node.nextSibling)) holdPlace(node.nextSibling as Element, fresh as ChildNode)
      if (!(node instanceof Element)) return true
      if (aside.has(node) || node.matches(KEEP)) return false
      // An island that Idiomorph has only just made has no attributes yet.
      if (!isHydrated(node) || !node.hasAttribute('client')) return true
      updateIsland(node, fresh as Element, morphContent)
      return false
    },
    beforeAttributeUpdated(name: string, element: Element) {
      if (name === 'open') return !element.matches('details,dialog')
      if (['value', 'checked', 'selected'].includes(name)) return !entered.has(element)
      return name !== 'data-inkpath-hidden'
    },
  }

  function morphContent(element: Element, fresh: Element) {
    const { content = fresh } = fresh as Partial<HTMLTemplateElement>
    void Idiomorph.morph(element, [...content.childNodes], { morphStyle: 'innerHTML', callbacks })
  }

  try {
    void Idiomorph.morph(document.body, freshBody, { callbacks })
  } finally {
    for (const [element, id] of aside) if (id !== null) (element as Element).id = id
    for (const element of document.querySelectorAll(`[id^=${LENT}]`)) element.removeAttribute('id')
  }
}
