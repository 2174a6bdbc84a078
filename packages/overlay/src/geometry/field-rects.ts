import type { Field, MarkedPart } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import { hasArea, intersect, union } from './rects.js'

function rectsOfPart(part: MarkedPart): DOMRect[] {
  const { holder, parts, shown } = part.value
  if (holder.nodeValue !== shown) return []
  const marksShown = shown.includes(part.mark)
  let start = 0
  for (const { text, mark } of parts.slice(0, parts.indexOf(part))) {
    start += text.length + (marksShown ? mark.length : 0)
  }
  const range = new Range()
  range.setStart(holder, start)
  range.setEnd(holder, start + part.text.length)
  return [...range.getClientRects()]
}

/** The rectangles of a field's own text, if it has any. */
export function textRectsOf(field: Field): DOMRect[] {
  return field.parts.filter((part) => part.value.holder instanceof Text).flatMap(rectsOfPart)
}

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
