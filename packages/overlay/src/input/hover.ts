import { elementsAt } from '../geometry/frames.js'
import { inkOf } from '../geometry/neighbours.js'
import { contains, distanceTo, type Point } from '../geometry/rects.js'
import { HOST_TAG } from '../page/attributes.js'
import { activeElement, closest } from '../page/composed-tree.js'
import { targetOf } from './hit-test.js'
import type { InputParts } from './parts.js'

/** How long, in milliseconds, the pointer may pause on its way to a label or slot. */
const PATIENCE = 300

/** How long, in milliseconds, content must lie still under a resting pointer to be hovered. */
const SETTLING = 100

/** A longer step, in pixels, is a jump and no journey. */
const MAX_STEP = 80

/** Whether this step of the pointer leads more or less straight to the label or the slots. */
export function isHeadingFor(attachments: () => DOMRect[], from: Point, to: Point): boolean {
  const step = Math.hypot(to.x - from.x, to.y - from.y)
  if (!step || step > MAX_STEP) return false
  return attachments().some((box) => distanceTo([box], from) - distanceTo([box], to) >= step / 2)
}

/** Keeps `hovered` on the editable under the pointer. Returns the listener for its moves. */
export function trackHover(parts: Omit<InputParts, 'actions' | 'press' | 'say'>) {
  const { state, page, life, sight, view } = parts
  let last: Point | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  /** Whether a slot has been pressed since the last key, and whether it still is. */
  let press: 'down' | 'over' | undefined

  /** A click leaves the focus on a button, which says nothing of what the editor does next. */
  function isSlotInUse() {
    if (!state.slots.size || !view.hasFocus() || view.root.activeElement) return false
    const control = activeElement()!
    const showsPicker = CSS.supports('selector(:open)') && control.matches(':open')
    return press !== 'over' || control.matches(':read-write') || showsPicker
  }

  /** A plugin that is in use, a menu and an exclusive slot each keep their editable. */
  const isHeld = () => (state.hovered && isSlotInUse()) || state.menu || state.exclusiveSlot

  /** How the pointer came to be on the overlay's UI: it went there, or that appeared under it. */
  let arrival: 'went' | 'appeared' | undefined

  /**
   * Where a label or HUD found no free place, it yields to a pointer that comes straight onto the
   * text or picture beneath it. It is reached by way of its other parts.
   */
  function fieldBeneath(target: Element, point: Point) {
    if (arrival === 'went' || !closest(target, '.o-yielding')) return undefined
    const beneath = elementsAt(document.body, point).find((other) => !closest(other, HOST_TAG))
    const field = sight.fieldAt(beneath, point)
    const owner = view.ownerOf(target)
    if (!field || !owner || field.element.contains(owner.element)) return undefined
    return distanceTo(inkOf(field.element), point) ? undefined : page.editableOf(field)
  }

  const isResting = (event: PointerEvent) => event.x === last?.x && event.y === last.y

  function onMove(event: PointerEvent, target: Element | undefined) {
    // Scrolling to a field by keyboard moves the page under a resting pointer.
    if (event.pointerType === 'touch' || (isResting(event) && view.root.activeElement)) return
    const { hovered } = state
    const rested = isResting(event)
    const from = last
    last = { x: event.x, y: event.y }
    clearTimeout(timer)
    view.pointAt(last)
    if (isHeld()) return
    if (closest(target, HOST_TAG)) {
      const beneath = fieldBeneath(target!, last)
      const owner = view.ownerOf(target)
      arrival = beneath ? undefined : (arrival ?? (rested ? 'appeared' : 'went'))
      state.setHovered(beneath ?? (owner ? page.editableOf(owner) : hovered))
      return beneath && view.draw()
    }
    arrival = undefined

    const field = state.active ? sight.fieldAt(target, last) : undefined
    const next = field && page.editableOf(field)
    if (
      next !== hovered &&
      hovered &&
      from &&
      isHeadingFor(() => view.attachmentsOf(hovered), from, last)
    ) {
      timer = setTimeout(onMove, PATIENCE, event, target)
    } else if (next !== hovered) {
      state.setHovered(next)
      // The layout is up to date now. By the next frame the site may have changed it.
      view.draw()
    }
  }

  function onLeave(event: PointerEvent) {
    if (event.pointerType === 'touch' || view.root.activeElement) return
    clearTimeout(timer)
    last = undefined
    view.pointAt(last)
    if (!isHeld()) state.setHovered()
  }

  // Browsers send this, and no move, when content scrolls or shifts under a resting pointer.
  // The next hover waits for that to end, so that labels do not flicker past.
  life.listen('pointerover', (event) => {
    if (!isResting(event)) return
    const target = targetOf(event)
    clearTimeout(timer)
    timer = setTimeout(onMove, SETTLING, event, target)
    if (!state.hovered || isHeld() || view.root.activeElement || closest(target, HOST_TAG)) return
    if (!contains(sight.boxOf(state.hovered), event)) state.setHovered()
  })
  life.listen('pointerdown', (event) => {
    press = closest(targetOf(event), HOST_TAG) && 'down'
  })
  for (const type of ['pointerup', 'pointercancel'] as const)
    life.listen(type, () => (press &&= 'over'))
  life.listen('keydown', ({ key }) => {
    // A shortcut, such as undo, is no use of the control.
    if (/^(Tab|Arrow)/.test(key)) press = undefined
  })
  document.documentElement.addEventListener('pointerleave', onLeave, { signal: life.signal })
  life.signal.addEventListener('abort', () => clearTimeout(timer))
  return onMove
}
