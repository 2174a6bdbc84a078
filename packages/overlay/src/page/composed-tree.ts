/** Also for what comes from a frame, which has classes of its own. */
export const isElement = (target: unknown): target is Element =>
  (target as Node | null)?.nodeType === Node.ELEMENT_NODE

/** Where a window keeps its running overlay. */
export const OVERLAY_KEY = /* @__PURE__ */ Symbol.for('inkpath.overlay')

/** An open shadow root, or the document of a same-origin frame that has no overlay of its own. */
export function innerRootOf(element: ParentNode): ShadowRoot | Document | null {
  const framed = (element as HTMLIFrameElement).contentDocument
  return framed && !(OVERLAY_KEY in framed.defaultView!) ? framed : (element as Element).shadowRoot
}

/** The frame within this page that shows a document. */
export const frameOf = (shown: Node | null) =>
  (shown !== document && (shown as Document | null)?.defaultView?.frameElement) || undefined

/** The parent as rendered: through slots, and out of shadow roots and frames. */
function parentOf(element: Element): Element | undefined {
  const parent = element.assignedSlot ?? element.parentElement
  return parent ?? (element.parentNode as ShadowRoot)?.host ?? frameOf(element.parentNode)
}

/** The element itself, then each of its ancestors. */
export function lineageOf(element: Element | undefined): Element[] {
  const lineage = []
  for (; element; element = parentOf(element)) lineage.push(element)
  return lineage
}

export function closest(element: Element | undefined, selector: string): Element | undefined {
  while (element && !element.matches(selector)) element = parentOf(element)
  return element
}

/** The descendants in page order, those in inner roots too. The DOM may change meanwhile. */
export function* descendantsOf(root: ParentNode): Generator<Element> {
  let inner = innerRootOf(root)
  if (inner) yield* descendantsOf(inner)
  if (!root.firstElementChild) return
  const elements = root.querySelectorAll('*')
  // The list's own iterator is several times slower.
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index]!
    yield element
    if ((inner = innerRootOf(element))) yield* descendantsOf(inner)
  }
}

/** What has the keyboard focus, also within open shadow roots. */
export function activeElement(root: Document | ShadowRoot = document): HTMLElement | undefined {
  const active = root.activeElement as HTMLElement | null
  return (active?.shadowRoot && activeElement(active.shadowRoot)) ?? active ?? undefined
}
