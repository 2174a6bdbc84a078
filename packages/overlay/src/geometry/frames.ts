// The overlay measures in the page's viewport. What lies in a frame reports its place in that
// frame's viewport, and is converted here.

import { frameOf } from '../page/composed-tree.js'
import type { Point } from './rects.js'

/** Where a document's viewport starts in the page's, and how much it is scaled. */
function originOf(shown: Document): Point & { scale: number } {
  const frame = frameOf(shown) as HTMLElement | undefined
  if (!frame) return { x: 0, y: 0, scale: 1 }
  const box = boxOfElement(frame)
  const scale = box.width / frame.offsetWidth || 1
  const { paddingLeft, paddingTop } = getComputedStyle(frame)
  const x = box.x + (frame.clientLeft + parseFloat(paddingLeft)) * scale
  return { x, y: box.y + (frame.clientTop + parseFloat(paddingTop)) * scale, scale }
}

/** Converts rectangles that were measured in the element's document. */
export function inPage(rects: DOMRect[], { ownerDocument }: Element): DOMRect[] {
  if (ownerDocument === document) return rects
  const { x, y, scale } = originOf(ownerDocument)
  return rects.map(
    (rect) =>
      new DOMRect(x + rect.x * scale, y + rect.y * scale, rect.width * scale, rect.height * scale),
  )
}

export const boxOfElement = (element: Element): DOMRect =>
  inPage([element.getBoundingClientRect()], element)[0]!

/** A point of the page, as the element's document knows it. */
export function pointFor({ ownerDocument }: Element, point: Point): Point {
  const { x, y, scale } = originOf(ownerDocument)
  return { x: (point.x - x) / scale, y: (point.y - y) / scale }
}

/** The opposite, for a point in a frame. */
export function pointInPage(shown: Document, point: Point): Point {
  const { x, y, scale } = originOf(shown)
  return { x: x + point.x * scale, y: y + point.y * scale }
}

/** The element itself, or the frame in the page's own document that it lies in. */
export function outsideFrames(element: Element): Element {
  const frame = frameOf(element.ownerDocument)
  return frame ? outsideFrames(frame) : element
}

/** What lies at a point of the page, top first, in the tree that this element is in. */
export function elementsAt(near: Element, point: Point): Element[] {
  const { x, y } = pointFor(near, point)
  return (near.getRootNode() as Document | ShadowRoot).elementsFromPoint(x, y)
}
