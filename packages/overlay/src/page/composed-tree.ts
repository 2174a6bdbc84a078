/** The parent as rendered: through slots and out of shadow roots. */
export function parentOf(element: Element): Element | undefined {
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

/** Visits the descendants in page order, those in open shadow roots too. */
export function eachDescendant(root: ParentNode, visit: (element: Element) => void): void {
  if ((root as Element).shadowRoot) eachDescendant((root as Element).shadowRoot!, visit)
  for (let child = root.firstElementChild; child; child = child.nextElementSibling) {
    visit(child)
    eachDescendant(child, visit)
  }
}
