import { onAbort } from '@inkpath/stega-encoder/internal'
import { placeNear } from '../../geometry/place-near.js'
import { distanceTo, viewport, type Point } from '../../geometry/rects.js'
import { lifetimeOf } from '../../lifetime.js'
import { lineageOf } from '../../page/composed-tree.js'
import type { Field } from '../../page/field.js'
import type { EditingContext } from '../editing-context.js'
import { captureKeys, isForControl } from '../keys.js'
import { itemRefOf } from './array-item.js'
import { gapAt } from './item-layout.js'
import { showOutline } from './list-outline.js'
import { startReorder, type Reorder } from './reorder.js'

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

/** How far a pointer moves before it is dragging, in pixels. */
const THRESHOLD = 8
/** How long a finger rests before it drags rather than scrolls, in milliseconds. */
const LONG_PRESS = 400

/** The array items around a press, innermost first. */
function itemsAt(
  { page, measure }: EditingContext,
  path: EventTarget[],
  press: PointerEvent,
): Field[] {
  const depth = (editable: Field) => path.indexOf(editable.targetElement)
  const distance = (editable: Field) => distanceTo([measure(editable)], press)
  // One element may hold several items, as marked strings.
  return page
    .list()
    .filter((editable) => depth(editable) >= 0 && itemRefOf(editable.node) !== undefined)
    .sort((a, b) => depth(a) - depth(b) || distance(a) - distance(b))
}

/** Reorders array items by dragging them: with a mouse or by the grip at once, with a finger after a pause. */
export function dragItems(
  context: EditingContext,
  grippedBy: (path: EventTarget[]) => Field | undefined,
) {
  const { controller, view, signal } = context
  let reorder: Reorder | undefined
  let endPress: (() => void) | undefined

  function onPress(press: PointerEvent) {
    endPress?.()
    const path = press.composedPath()
    const modified =
      press.button || press.altKey || press.ctrlKey || press.metaKey || press.shiftKey
    if (modified || !press.isPrimary || !controller.enabled) return
    const gripped = grippedBy(path)
    if ((path.includes(view.root) && !gripped) || isForControl(press)) return

    const life = new AbortController()
    const { listen } = lifetimeOf(life.signal)
    const touch = press.pointerType === 'touch'
    const timer = touch && !gripped ? setTimeout(begin, LONG_PRESS) : undefined
    let point: Point = press
    let moved = false
    let tried = false
    let gapInOutline: ReturnType<typeof showOutline>

    const finish = (endPress = (drop = false) => {
      reorder?.end(drop)
      reorder = endPress = undefined
      clearTimeout(timer)
      life.abort()
    })

    function follow(started: Reorder, item: Field) {
      const scroll = createAutoScroll(item.targetElement)
      gapInOutline = showOutline(context, started, press)
      let last = performance.now()
      const frame = () => {
        if (started.signal.aborted) return
        const now = performance.now()
        if (moved && !gapInOutline?.(point)) scroll(point, Math.min(now - last, 50))
        last = now
        aim()
        requestAnimationFrame(frame)
      }
      frame()
      captureKeys(started.signal, (event) => {
        if (event.key !== 'Escape') return
        event.preventDefault()
        started.end(false)
      })
    }

    function aim() {
      if (!reorder || reorder.signal.aborted) return
      const boxes = reorder.measure()
      reorder.aim(gapInOutline?.(point) ?? gapAt(boxes, point, reorder.flow(boxes)), boxes)
      placeNear(reorder.badge, new DOMRect(point.x + 12, point.y), {
        above: touch,
        gap: touch ? 48 : 16,
      })
    }

    function begin() {
      if (tried) return
      tried = true
      for (const item of gripped ? [gripped] : itemsAt(context, path, press)) {
        reorder = startReorder(context, item)
        if (!reorder) continue
        getSelection()?.removeAllRanges()
        return follow(reorder, item)
      }
      finish()
    }

    listen('pointermove', (event) => {
      if (event.pointerId !== press.pointerId) return
      point = event
      moved ||= Math.hypot(event.x - press.x, event.y - press.y) > THRESHOLD
      if (moved && touch && !gripped && !reorder) finish()
      else if (moved) begin()
    })
    listen('pointerup', () => {
      aim()
      finish(true)
    })
    listen('pointercancel', () => finish())
    // The browser would drag a link or an image, select text, or open its menu.
    for (const type of ['dragstart', 'selectstart', 'contextmenu'] as const) {
      listen(type, (event) => {
        if (type === 'dragstart' || touch) begin()
        if (reorder) event.preventDefault()
      })
    }
  }

  addEventListener('pointerdown', onPress, { capture: true, signal })
  // Browsers let a listener stop the scrolling only if it was there before the touch began.
  addEventListener('touchmove', (event) => reorder && event.preventDefault(), {
    capture: true,
    passive: false,
    signal,
  })
  onAbort(signal, () => endPress?.())
}
