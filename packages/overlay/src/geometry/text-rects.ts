// All the geometry that loads at start: enough to tell which of an element's marks was clicked.

import type { Field, MarkedPart } from '../page/field.js'

export interface Point {
  x: number
  y: number
}

/** From a point to the nearest of the rectangles: 0 within one, `Infinity` if there are none. */
export function distanceTo(rects: DOMRect[], { x, y }: Point): number {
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

/** The rectangles of a field's own text, if it has any, in its own document's viewport. */
export function textRectsOf(field: Field): DOMRect[] {
  return field.parts
    .filter((part) => part.value.holder.nodeType === Node.TEXT_NODE)
    .flatMap(rectsOfPart)
}
