// An empty string gets no mark, so a field that is cleared vanishes with the site's next render.
// Its element then adopts the field, for as long as it stays empty. Elements are reused for other
// content, so that needs evidence: the editor was just there, or the document says it is empty.
// The runs of rich text come and go, so what is adopted for one is its whole field.

import { stegaClean, type FieldNode } from '@inkpath/stega-encoder'
import { pathBeneath } from '@inkpath/stega-encoder/internal'
import type { Reading } from '@inkpath/studio-bridge'
import { isElement } from './composed-tree.js'
import type { Found } from './field-table.js'
import { readingKey, type Field } from './field.js'
import type { PageIndex } from './page-index.js'

/** A field, and the attribute that showed it unless that was the element's text. */
export interface Adoption {
  reading: Reading
  attribute?: string
  /** The reading names a whole field of rich text. */
  rich?: boolean
}

/** Where the tab's storage holds the places of fields. */
export const PLACES_KEY = 'inkpath:places'

const CONTENT = 'img,svg,video,audio,canvas,iframe,object,embed,input,select,textarea,hr'

export function isEmpty(element: Element, attribute?: string): boolean {
  if (attribute) return !stegaClean(element.getAttribute(attribute) ?? '').trim()
  if (element.shadowRoot || stegaClean(element.textContent).trim()) return false
  return !element.matches(CONTENT) && !element.querySelector(CONTENT)
}

export const pageAddress = () => location.pathname + location.search

/** What must stay the same for an element to be showing the same thing. */
const settingOf = (element: Element) => pageAddress() + element.getAttribute('src')

const holdsNothing = ({ part }: Found) => !part?.text.trim()
const hasText = ({ parts }: Field) => parts.some(({ text }) => text.trim())

export type EmptyFields = ReturnType<typeof trackEmptyFields>

/** What a field's document says. Each gives `undefined` where there is none. */
interface DocumentFacts {
  isCleared(node: FieldNode): boolean | undefined
  richTextOf(node: FieldNode): FieldNode | undefined
}

export function trackEmptyFields(
  page: PageIndex,
  { isCleared, richTextOf }: DocumentFacts,
  onChange: () => void,
) {
  const adoptions = new WeakMap<Element, Adoption & { setting: string }>()
  const visited = new WeakMap<Field, string>()
  const suspects = new Set<Element>()

  function suspect(element: Element) {
    suspects.add(element)
    onChange()
  }

  function adopt(element: Element, adoption: Adoption) {
    adoptions.set(element, { ...widen(adoption), setting: settingOf(element) })
  }

  function widen(adoption: Adoption): Adoption {
    const { info, node } = adoption.reading
    const whole = node && !adoption.attribute && richTextOf(node)
    return whole ? { reading: { info, node: whole }, rich: true } : adoption
  }

  function adoptionFor({ info, node, parts, element }: Field): Adoption | undefined {
    if (!parts[0]) return adoptions.get(element)
    return widen({ reading: { info, node }, attribute: (parts[0].value.holder as Attr).name })
  }

  const fieldsWithin = (whole: FieldNode) =>
    [...page.known.values()].flat().filter(({ node }) => node && pathBeneath(whole, node))

  /** Rich text is empty only as a whole, and only once, however many blank lines it has. */
  function onePerRichText(empty: Field[]) {
    const firsts = new Map<string, Field | undefined>()
    return empty.filter((field) => {
      const { rich, reading } = adoptionFor(field) ?? {}
      if (!rich) return true
      const key = readingKey(reading!)
      if (!firsts.has(key)) {
        const within = fieldsWithin(reading!.node!)
        firsts.set(
          key,
          within.some(hasText) ? undefined : empty.find((one) => within.includes(one)),
        )
      }
      return firsts.get(key) === field
    })
  }

  const isDenied = ({ reading: { node } }: Adoption) => node && isCleared(node) === false

  function holds(element: Element, adoption: Adoption & { setting: string }) {
    return adoption.setting === settingOf(element) && isEmpty(element, adoption.attribute)
  }

  function isShownEmpty(field: Field): boolean {
    const { attribute } = adoptionFor(field) ?? {}
    if (hasText(field)) return false
    return (!attribute || attribute === 'alt') && isEmpty(field.element, attribute)
  }

  return {
    adoptionFor,
    fieldsWithin,
    /** The editor has pointed at this field, or has focused it. */
    visit: (field: Field) => void visited.set(field, settingOf(field.element)),
    /** Tells the element what an earlier render of it showed. */
    offer(element: Element, adoption: Adoption) {
      if (adoptions.has(element) || !isEmpty(element, adoption.attribute) || isDenied(adoption))
        return
      adopt(element, adoption)
      page.fieldsOf(element)
      page.revisit([element])
    },
    /** The fields that show nothing now. */
    list(): Field[] {
      const fields = []
      for (const element of suspects) {
        const adoption = adoptions.get(element)
        if (adoption && !holds(element, adoption)) page.revisit([element])
        const empty = page.known.get(element)?.filter(isShownEmpty) ?? []
        if (!empty.length) suspects.delete(element)
        fields.push(...empty)
      }
      return onePerRichText(fields)
    },
    affects: (element: Element) =>
      page.known.get(element)?.some(({ parts }) => !parts[0]?.text.trim()) ?? false,
    onWrite(holder: Node) {
      const element = (holder as Attr).ownerElement ?? holder.parentNode
      if (isElement(element) && !stegaClean(holder.nodeValue!).trim()) suspect(element)
    },
    amend(element: Element, found: Found[], previous: Field[] = []): Found[] {
      const isFound = (key: string) => found.some(({ reading }) => readingKey(reading) === key)
      for (const field of previous) {
        const adoption = field.parts[0] && adoptionFor(field)
        if (!adoption || isFound(field.key) || !isEmpty(element, adoption.attribute)) continue
        const cleared = field.node && isCleared(field.node)
        if (cleared ?? visited.get(field) === settingOf(element)) adopt(element, adoption)
      }
      const adoption = adoptions.get(element)
      // An empty value that has a mark needs no stand-in, and may be another field's.
      const isMarked = found.some(
        ({ part }) => part && (part.value.holder as Attr).name === adoption?.attribute,
      )
      if (adoption && holds(element, adoption) && !isMarked)
        found = [...found, { reading: adoption.reading }]
      else if (adoption) adoptions.delete(element)
      if (found.some(holdsNothing)) suspect(element)
      return found
    },
  }
}
