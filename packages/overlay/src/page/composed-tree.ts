/** Also for what comes from a frame, which has classes of its own. */
export const isElement = (target: unknown): target is Element =>
  (target as Node | null)?.nodeType === Node.ELEMENT_NODE

/** The parent as rendered: through slots and out of shadow roots. */
function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot)?.host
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

/** The descendants in page order, those in open shadow roots too. The DOM may change meanwhile. */
export function* descendantsOf(root: ParentNode): Generator<Element> {
  const { shadowRoot } = root as Element
  if (shadowRoot) yield* descendantsOf(shadowRoot)
  if (!root.firstElementChild) return
  const elements = root.querySelectorAll('*')
  // The list's own iterator is several times slower.
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index]!
    yield element
    if (element.shadowRoot) yield* descendantsOf(element.shadowRoot)
  }
}

/** What has the keyboard focus, also within open shadow roots. */
export function activeElement(root: Document | ShadowRoot = document): HTMLElement | undefined {
  const active = root.activeElement as HTMLElement | null
  return (active?.shadowRoot && activeElement(active.shadowRoot)) ?? active ?? undefined
}
