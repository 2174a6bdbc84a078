import { onAbort, pathOf } from '@inkpath/stega-encoder/internal'
import { distanceTo } from '../../geometry/rects.js'
import { lifetimeOf } from '../../lifetime.js'
import type { Field } from '../../page/field.js'
import { isItem } from '../../page/item-around.js'
import type { EditingContext } from '../editing-context.js'
import { isForControl } from '../keys.js'
import type { Pointer } from './follow-drag.js'
import type { LazyItems } from './start-items.js'

/** How far a pointer moves before it is dragging, in pixels. */
const THRESHOLD = 8
/** How long a finger rests before it drags rather than scrolls, in milliseconds. */
const LONG_PRESS = 400

/** The array items around a press that may be changed, innermost first. */
function itemsAt(
  { page, guard, measure }: EditingContext,
  path: EventTarget[],
  press: PointerEvent,
): Field[] {
  const depth = (editable: Field) => path.indexOf(editable.targetElement)
  const distance = (editable: Field) => distanceTo([measure(editable)], press)
  // One element may hold several items, as marked strings.
  return page
    .list()
    .filter((editable) => depth(editable) >= 0 && isItem(editable))
    .filter(({ node }) => !guard.obstacleTo(node!, pathOf(node!)))
    .sort((a, b) => depth(a) - depth(b) || distance(a) - distance(b))
}

/** Tells when a press drags an item: with a mouse or by the grip at once, with a finger after a pause. */
export function dragItems(context: EditingContext, items: LazyItems) {
  const { controller, view, signal } = context
  let isDragging = false
  let endPress: (() => void) | undefined

  function onPress(press: PointerEvent) {
    endPress?.()
    const path = press.composedPath()
    const modified =
      press.button || press.altKey || press.ctrlKey || press.metaKey || press.shiftKey
    if (modified || !press.isPrimary || !controller.enabled) return
    const gripped = items.loaded?.grippedBy(path)
    if ((path.includes(view.root) && !gripped) || isForControl(press)) return

    const life = new AbortController()
    const { listen } = lifetimeOf(life.signal)
    const touch = press.pointerType === 'touch'
    const timer = touch && !gripped ? setTimeout(begin, LONG_PRESS) : undefined
    const pointer: Pointer = { press, point: press, moved: false }
    let letGo: ((drop: boolean) => void) | undefined
    let dropped = false

    const finish = (endPress = (drop = false) => {
      dropped = drop
      letGo?.(drop)
      isDragging = false
      endPress = undefined
      clearTimeout(timer)
      life.abort()
    })

    function begin() {
      if (isDragging) return
      const pressed = gripped ? [gripped] : itemsAt(context, path, press)
      if (!pressed.length) return finish()
      isDragging = true
      // Otherwise the press would be handed on to the site while the code loads.
      const resume = items.loaded ? undefined : context.suspend()
      if (resume) onAbort(life.signal, resume)
      items.use((loaded) => {
        resume?.()
        // The whole gesture may be over before the code for it has loaded.
        if (life.signal.aborted && !dropped) return
        for (const item of pressed) letGo ??= loaded?.followDrag(item, pointer)
        if (dropped) letGo?.(true)
        else if (!letGo) finish()
      })
    }

    listen('pointermove', (event) => {
      if (event.pointerId !== press.pointerId) return
      pointer.point = event
      pointer.moved ||= Math.hypot(event.x - press.x, event.y - press.y) > THRESHOLD
      if (pointer.moved && touch && !gripped && !isDragging) finish()
      else if (pointer.moved) begin()
    })
    listen('keydown', ({ key }) => key === 'Escape' && isDragging && !letGo && finish())
    listen('pointerup', () => finish(true))
    listen('pointercancel', () => finish())
    // The browser would drag a link or an image, select text, or open its menu.
    for (const type of ['dragstart', 'selectstart', 'contextmenu'] as const) {
      listen(type, (event) => {
        if (type === 'dragstart' || touch) begin()
        if (isDragging) event.preventDefault()
      })
    }
  }

  addEventListener('pointerdown', onPress, { capture: true, signal })
  // Browsers let a listener stop the scrolling only if it was there before the touch began.
  addEventListener('touchmove', (event) => isDragging && event.preventDefault(), {
    capture: true,
    passive: false,
    signal,
  })
  onAbort(signal, () => endPress?.())
}
