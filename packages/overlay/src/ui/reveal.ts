import { boxOf } from '../geometry/field-rects.js'
import { boxOfElement } from '../geometry/frames.js'
import { hasArea, intersect, viewport } from '../geometry/rects.js'
import { clips, surroundingsOf } from '../geometry/surroundings.js'
import { followsPage, scrollAxesOf } from '../geometry/visibility.js'
import { frameOf, lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import type { UiParts } from './parts.js'

/** How far to scroll along one axis: to the middle, or near the start if it does not fit. */
function distance(start: number, size: number, frameStart: number, frameSize: number): number {
  return start - frameStart - Math.max((frameSize - size) / 2, size > frameSize ? frameSize / 8 : 0)
}

/** A field's box, and the part of it that is on the screen now. */
export function sightOf({ page, layer }: Pick<UiParts, 'page' | 'layer'>, field: Field) {
  const box = DOMRect.fromRect(boxOf(field, page))
  const surroundings = surroundingsOf(field.targetElement, box, { overlay: layer.host })
  return { box, shown: intersect(box, surroundings.visibleArea()) }
}

/**
 * Scrolls a field into view, unless it is there, and tells whether anything is to move.
 * `scrollIntoView` would also scroll the studio around the frame and boxes that only a script should
 * move, and it knows neither a part of a text nor `display: contents`.
 */
export function reveal(
  parts: Pick<UiParts, 'page' | 'layer'>,
  field: Field,
  instantly?: boolean,
): boolean {
  const { box, shown } = sightOf(parts, field)
  const inView = hasArea(shown) && shown.height >= Math.min(box.height, innerHeight / 2) - 1
  if (inView || !hasArea(box)) return false
  const still = instantly || matchMedia('(prefers-reduced-motion)').matches

  let isPinned = false
  let moves = false
  for (const element of lineageOf(field.targetElement)) {
    const style = getComputedStyle(element)
    const isPage = element === element.ownerDocument.scrollingElement
    const scrolls = isPage || (element !== field.targetElement && clips(element, style))
    if (scrolls && !isPinned) {
      const outer = isPage ? frameOf(element.ownerDocument) : element
      const frame = outer ? boxOfElement(outer) : viewport()
      const axes = scrollAxesOf(element)
      const { scrollTop, scrollHeight, clientHeight } = element
      const wanted = axes.y ? distance(box.y, box.height, frame.y, frame.height) : 0
      const top = Math.max(-scrollTop, Math.min(wanted, scrollHeight - clientHeight - scrollTop))
      const aside = axes.x && (box.left < frame.left || box.right > frame.right)
      const left = aside ? distance(box.x, box.width, frame.x, frame.width) : 0
      if (top || left) element.scrollBy({ top, left, behavior: still ? 'instant' : 'smooth' })
      moves ||= Math.hypot(top, left) >= 1
      box.x -= left
      box.y -= top
      // What a box cuts off stays cut off, so the page goes no further than to that box.
      if (!axes.y && !followsPage(element))
        box.y = Math.max(frame.top, Math.min(box.y, frame.bottom - box.height))
      if (!axes.x) box.x = Math.max(frame.left, Math.min(box.x, frame.right - box.width))
    }
    isPinned = !isPage && (isPinned || (style.position === 'fixed' && !followsPage(element)))
  }
  return moves
}
