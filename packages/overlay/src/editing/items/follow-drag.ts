import { placeNear } from '../../geometry/place-near.js'
import { viewport, type Point } from '../../geometry/rects.js'
import { lineageOf } from '../../page/composed-tree.js'
import type { Field } from '../../page/field.js'
import type { EditingContext } from '../editing-context.js'
import { captureKeys } from '../keys.js'
import { gapAt } from './item-layout.js'
import { showOutline } from './list-outline.js'
import { startReorder } from './reorder.js'

/** How near to an edge the pointer must be, in pixels. */
const EDGE = 48
/** At the very edge, in pixels a millisecond. */
const SPEED = 1

/** From -1 at the start to 1 at the end, and 0 in between the edges. */
function pull(at: number, start: number, end: number): number {
  const edge = Math.min(EDGE, (end - start) / 4)
  const near = (distance: number) => Math.min(Math.max(1 - distance / edge, 0), 1)
  return near(end - at) - near(at - start)
}

/** Gives the function that scrolls the innermost container that can go towards the pointer. */
function createAutoScroll(element: Element) {
  const page = document.scrollingElement!
  const containers = lineageOf(element)
    .slice(1)
    .filter((other) => other === page || /auto|scroll/.test(getComputedStyle(other).overflow))

  return ({ x, y }: Point, elapsed: number) =>
    containers.some((container) => {
      const box = container === page ? viewport() : container.getBoundingClientRect()
      const { scrollLeft, scrollTop } = container
      container.scrollBy({
        left: pull(x, box.left, box.right) * SPEED * elapsed,
        top: pull(y, box.top, box.bottom) * SPEED * elapsed,
        behavior: 'instant',
      })
      return container.scrollLeft !== scrollLeft || container.scrollTop !== scrollTop
    })
}

/** A pointer that is down. Whoever listens to it keeps `point` and `moved` up to date. */
export interface Pointer {
  press: PointerEvent
  point: Point
  moved: boolean
}

/** Picks an item up, if it can be moved, and follows the pointer. Gives the function that lets go. */
export function followDrag(context: EditingContext, item: Field, pointer: Pointer) {
  const reorder = startReorder(context, item)
  if (!reorder) return undefined
  getSelection()?.removeAllRanges()
  const touch = pointer.press.pointerType === 'touch'
  const scroll = createAutoScroll(item.targetElement)
  const gapInOutline = showOutline(context, reorder, pointer.press)
  let last = performance.now()

  const aim = () => {
    if (reorder.signal.aborted) return
    const { point } = pointer
    const boxes = reorder.measure()
    reorder.aim(gapInOutline?.(point) ?? gapAt(boxes, point, reorder.flow(boxes)), boxes)
    placeNear(reorder.badge, new DOMRect(point.x + 12, point.y), {
      above: touch,
      gap: touch ? 48 : 16,
    })
  }

  const frame = () => {
    if (reorder.signal.aborted) return
    const { point, moved } = pointer
    const now = performance.now()
    if (moved && !gapInOutline?.(point)) scroll(point, Math.min(now - last, 50))
    last = now
    aim()
    requestAnimationFrame(frame)
  }

  frame()
  captureKeys(reorder.signal, (event) => {
    if (event.key !== 'Escape') return
    event.preventDefault()
    reorder.end(false)
  })
  return (drop: boolean) => {
    if (drop) aim()
    reorder.end(drop)
  }
}
