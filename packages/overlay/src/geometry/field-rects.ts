import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import { hasArea, intersect, union } from './rects.js'
import { textRectsOf } from './text-rects.js'

function rectsOfElement(element: Element): DOMRect[] {
  const rects = [...element.getClientRects()]
  const { display } = getComputedStyle(element)
  // These have no box, or one that is only as tall as a line whatever they hold.
  if (display === 'contents' || (display === 'inline' && element instanceof HTMLElement)) {
    const range = new Range()
    range.selectNodeContents(element.shadowRoot ?? element)
    rects.push(...range.getClientRects())
  }
  return rects
}

/** An editable's boxes in the viewport, one for each line of inline content. */
export function rectsOf(field: Field, page: PageIndex): DOMRect[] {
  const { targetElement } = field
  const shared = page.fieldsOf(targetElement).length > 1 || targetElement === document.body
  const text = shared ? textRectsOf(field).filter(hasArea) : []
  const lines: DOMRect[] = []
  for (const rect of text.length ? text : rectsOfElement(targetElement).filter(hasArea)) {
    const line = lines.findIndex(
      (other) =>
        intersect(other, new DOMRect(other.x, rect.y, 1, rect.height)).height >
        Math.min(other.height, rect.height) / 2,
    )
    if (line < 0) lines.push(rect)
    else lines[line] = union([lines[line]!, rect])
  }
  return lines
}

/** The one box around all of an editable. */
export function boxOf(field: Field, page: PageIndex): DOMRect {
  return union(rectsOf(field, page))
}
