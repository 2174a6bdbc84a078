import { attempt } from '@inkpath/stega-encoder/internal'
import { selectorOf } from './selector-of.js'
import { expectReload, tabStorage } from './tab-storage.js'

/** Where a document stands: the page's own, or that of a same-origin frame in it. */
interface Position {
  url: string
  x: number
  y: number
  /** The boxes that are scrolled, the state of each `<details>`, and the frames, by selector. */
  scrolled?: [selector: string | undefined, left: number, top: number][]
  details?: [selector: string | undefined, open: boolean][]
  frames?: [selector: string | undefined, position: Position][]
}

/** What a reload would otherwise take from the editor. */
interface PageView extends Position {
  /** By position among the page's controls; the name guards against a page that has changed. */
  controls: { index: number; name: string; state?: string | boolean; focused: boolean }[]
  /** Whether the overlay was on. Not every studio remembers that. */
  enabled?: boolean
}

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

const VIEW_KEY = 'inkpath:view'
/** How long a page that renders in the browser gets to grow to its old height. */
const SETTLE_MS = 3000

const controlsOf = (page: Window) => [
  ...page.document.querySelectorAll<Control>('input,textarea,select,button,a[href]'),
]

/** What the editor entered, if anything. Secrets stay out of storage. */
function enteredIn(control: Control): string | boolean | undefined {
  if (control instanceof HTMLSelectElement) {
    const preset = [...control.options].find((option) => option.defaultSelected)
    return control.multiple || control.selectedIndex === (preset?.index ?? 0)
      ? undefined
      : control.value
  }
  if (!('defaultValue' in control) || /password|file|hidden/.test(control.type)) return
  if ('checked' in control && /checkbox|radio/.test(control.type)) {
    return control.checked === control.defaultChecked ? undefined : control.checked
  }
  return control.value === control.defaultValue ? undefined : control.value
}

/** A box with hidden overflow is moved by a script, which would not know of a restored position. */
const isScrolled = (element: Element) =>
  (element.scrollTop || element.scrollLeft) &&
  /auto|scroll/.test(getComputedStyle(element).overflow)

const framesIn = (shown: Document) =>
  [...shown.querySelectorAll('iframe')].filter((frame) => frame.contentDocument)

const documentsFrom = (shown: Document): Document[] => [
  shown,
  ...framesIn(shown).flatMap((frame) => documentsFrom(frame.contentDocument!)),
]

function readPosition(shown: Document, boxes: Set<Element>): Position {
  const nameOf = (element: Element) => selectorOf(element, shown)
  return {
    url: shown.URL,
    x: shown.defaultView!.scrollX,
    y: shown.defaultView!.scrollY,
    scrolled: [...boxes]
      .filter((box) => box.ownerDocument === shown)
      .map((box) => [nameOf(box), box.scrollLeft, box.scrollTop]),
    details: [...shown.querySelectorAll('details')].map((one) => [nameOf(one), one.open]),
    frames: framesIn(shown).map((one) => [nameOf(one), readPosition(one.contentDocument!, boxes)]),
  }
}

function readView(page: Window, boxes: Set<Element>): PageView {
  const controls = controlsOf(page)
    .map((control, index) => ({
      index,
      name: control.name,
      state: enteredIn(control),
      focused: control === page.document.activeElement && page.document.hasFocus(),
    }))
    .filter(({ state, focused }) => focused || state !== undefined)
  return { ...readPosition(page.document, boxes), controls }
}

export function saveViewOnLeaving(page: Window, isEnabled: () => boolean | undefined) {
  const storage = tabStorage(page)
  const documents = documentsFrom(page.document)
  const boxes = new Set(
    documents.flatMap((shown) => [...shown.querySelectorAll('body,body *')].filter(isScrolled)),
  )
  // A full storage must not stop the reload.
  const save = (event?: Event) =>
    attempt(() => {
      const target = event?.target as Element | undefined
      if (target && isScrolled(target)) boxes.add(target)
      const view: PageView = { ...readView(page, boxes), enabled: isEnabled() }
      storage.setItem(VIEW_KEY, JSON.stringify(view))
    })
  save()
  expectReload(page)
  // The editor can go on scrolling and typing until the new page arrives.
  for (const shown of documents)
    for (const type of ['scroll', 'input', 'toggle']) shown.addEventListener(type, save, true)
}

/** Gives the function that goes back as far as it can by now, and tells whether that is all. */
function returnTo(shown: Document, { x, y, scrolled = [], details = [], frames = [] }: Position) {
  const page = shown.defaultView!
  const find = (selector?: string) => (selector ? shown.querySelector(selector) : null)
  const scrollBack = (box: Element | Window, left: number, top: number) =>
    box.scrollTo({ left, top, behavior: 'instant' })
  // Each step tells whether it is done. Those that unfold come first, since they make the height.
  let steps: (() => unknown)[] = [
    ...details.map(([selector, open]) => () => {
      const element = find(selector)
      if (element) element.toggleAttribute('open', open)
      return element
    }),
    ...scrolled.map(([selector, left, top]) => () => {
      const box = find(selector)
      if (box) scrollBack(box, left, top)
      return box && Math.hypot(box.scrollLeft - left, box.scrollTop - top) <= 1
    }),
    () => {
      scrollBack(page, x, y)
      return page.scrollY >= y - 1
    },
    ...frames.map(([selector, position]) => {
      let goBack: (() => boolean) | undefined
      return () => {
        const inner = (find(selector) as HTMLIFrameElement | null)?.contentDocument
        if (inner?.URL === position.url) goBack ??= returnTo(inner, position)
        return goBack?.()
      }
    }),
  ]
  // From the editor's first move on, the page is theirs.
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    page.addEventListener(type, () => (steps = []), { once: true, capture: true, passive: true })
  return () => !(steps = steps.filter((step) => !step())).length
}

/** Gives whether the overlay was on, if that is known. */
export function restoreView(page: Window): boolean | undefined {
  const storage = tabStorage(page)
  const saved = storage.getItem(VIEW_KEY)
  if (!saved) return
  storage.removeItem(VIEW_KEY)
  const view: PageView = JSON.parse(saved)
  if (view.url !== page.location.href) return
  const present = controlsOf(page)
  for (const { index, name, state, focused } of view.controls) {
    const control = present[index]
    if (!control || control.name !== name) continue
    if (typeof state === 'string') control.value = state
    else if (state !== undefined && 'checked' in control) control.checked = state
    // The editor may have gone on in the studio's form while the page loaded.
    if (focused && page.document.hasFocus()) control.focus({ preventScroll: true })
  }

  const goBack = returnTo(page.document, view)
  const deadline = Date.now() + SETTLE_MS
  function settle() {
    if (!goBack() && Date.now() < deadline) page.requestAnimationFrame(settle)
  }
  settle()
  return view.enabled
}
