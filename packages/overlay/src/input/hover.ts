import { distanceTo, hasArea, type Point } from '../geometry/rects.js'
import { HOST_TAG } from '../page/attributes.js'
import { closest } from '../page/composed-tree.js'
import type { Highlight } from '../ui/highlight.js'
import { exclusiveSlot, isActive, type Ui } from '../ui/ui.js'
import { followAlt } from './bypass.js'
import { fieldAt, targetOf } from './hit-test.js'

/** How long, in milliseconds, the pointer may pause on its way to a label or slot. */
const PATIENCE = 300

/** How long, in milliseconds, content must lie still under a resting pointer to be hovered. */
const SETTLING = 100

/** A longer step, in pixels, is a jump and no journey. */
const MAX_STEP = 80

/** Whether this step of the pointer leads more or less straight to the label or the slots. */
function isHeadingFor({ areas }: Highlight, from: Point, to: Point): boolean {
  const step = Math.hypot(to.x - from.x, to.y - from.y)
  if (!step || step > MAX_STEP) return false
  return [areas.label, areas.below].some((area) => {
    const rects = [area.getBoundingClientRect()].filter(hasArea)
    return distanceTo(rects, from) - distanceTo(rects, to) >= step / 2
  })
}

/** Keeps `hovered` on the editable under the pointer. Returns the listener for its moves. */
export function trackHover(ui: Ui): Ui['onMove'] {
  const { layer, highlights, page } = ui
  let last: Point | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  /** A plugin that holds the focus, a menu and an exclusive slot each keep their editable. */
  function isHeld() {
    const inSlot = ui.slots.size > 0 && layer.hasFocus() && !layer.root.activeElement
    return (inSlot && ui.hovered) || ui.menu || exclusiveSlot(ui)
  }

  const isResting = (event: PointerEvent) => event.x === last?.x && event.y === last.y

  function onMove(event: PointerEvent, target: Element | undefined) {
    // Scrolling to a field by keyboard moves the page under a resting pointer.
    if (event.pointerType === 'touch' || (isResting(event) && layer.root.activeElement)) return
    const { hovered } = ui
    const from = last
    last = { x: event.x, y: event.y }
    clearTimeout(timer)
    if (isHeld()) return
    if (closest(target, HOST_TAG)) return ui.setHovered(highlights.ownerOf(target) ?? hovered)

    const field = isActive(ui) ? fieldAt(ui, target, last) : undefined
    const next = field && page.editableOf(field)
    if (next !== hovered && hovered && from && isHeadingFor(highlights.of(hovered), from, last)) {
      timer = setTimeout(onMove, PATIENCE, event, target)
    } else if (next !== hovered) {
      ui.setHovered(next)
      // The layout is up to date now. By the next frame the site may have changed it.
      highlights.draw()
    }
  }

  function onLeave(event: PointerEvent) {
    if (event.pointerType === 'touch' || layer.root.activeElement) return
    clearTimeout(timer)
    last = undefined
    if (!isHeld()) ui.setHovered()
  }

  // Browsers send this, and no move, when content scrolls or shifts under a resting pointer.
  // The hover waits for that to end, so that labels do not flicker past.
  ui.listen('pointerover', (event) => {
    if (!isResting(event)) return
    clearTimeout(timer)
    timer = setTimeout(onMove, SETTLING, event, targetOf(event))
  })
  document.documentElement.addEventListener('pointerleave', onLeave, { signal: ui.signal })
  ui.signal.addEventListener('abort', () => clearTimeout(timer))
  return (event, target) => {
    followAlt(ui, event)
    onMove(event, target)
  }
}
