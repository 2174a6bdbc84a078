import type { Field, MarkedPart } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'

export function rectFrom(left: number, top: number, right: number, bottom: number): DOMRect {
  return new DOMRect(left, top, Math.max(0, right - left), Math.max(0, bottom - top))
}

export function hasArea(rect: DOMRect): boolean {
  return rect.width > 0 && rect.height > 0
}

export function union(rects: DOMRect[]): DOMRect {
  if (rects.length < 2) return rects[0] ?? new DOMRect()
  return rects.reduce((a, b) =>
    rectFrom(
      Math.min(a.left, b.left),
      Math.min(a.top, b.top),
      Math.max(a.right, b.right),
      Math.max(a.bottom, b.bottom),
    ),
  )
}

export function intersect(a: DOMRect, b: DOMRect): DOMRect {
  return rectFrom(
    Math.max(a.left, b.left),
    Math.max(a.top, b.top),
    Math.min(a.right, b.right),
    Math.min(a.bottom, b.bottom),
  )
}

/** From a point to the nearest of the rectangles: 0 within one, `Infinity` if there are none. */
export function distanceTo(rects: DOMRect[], { x, y }: { x: number; y: number }): number {
  return Math.min(
    ...rects.map(({ left, top, right, bottom }) =>
      Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom)),
    ),
  )
}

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

/** Without the scroll bars. */
export function viewport(): DOMRect {
  const { clientWidth, clientHeight } = document.scrollingElement ?? document.documentElement
  return new DOMRect(0, 0, clientWidth, clientHeight)
}
