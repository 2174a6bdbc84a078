import { boxOf } from '../geometry/field-rects.js'
import { watchMovement } from '../geometry/watch-movement.js'
import { lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import type { MountedSlot } from '../state.js'
import { createDrawSchedule } from './draw-schedule.js'
import { h } from './elements.js'
import { createHighlight, type Highlight, type Reason } from './highlight.js'
import { createOutlets } from './outlets.js'
import type { UiParts } from './parts.js'

export type Highlights = ReturnType<typeof createHighlights>

function reasonsToDraw({ state, scene }: UiParts): Map<Field, Reason> {
  const reasons = new Map<Field, Reason>()
  const add = (reason: Reason, fields: (Field | undefined)[]) => {
    for (const field of fields) if (field) reasons.set(field, reason)
  }
  const slotted = [...state.slots].map((slot) => slot.field)
  add('slot', slotted)
  if (state.active && !state.exclusiveSlot) {
    add('flash', scene.flashing)
    add('hover', [...scene.outlined, state.hovered])
    add('focus', [state.focused])
  }
  return reasons
}

/** Draws the overlay's state, at most once a frame, and follows what it drew. */
export function createHighlights(parts: UiParts) {
  const { state, page, life, layer } = parts
  const { signal } = life
  const { followers } = parts.scene
  const container = h('div', { class: 'o-views' })
  const outlets = createOutlets(parts, redraw)
  const schedule = createDrawSchedule(draw, signal)
  const drawn = new Map<Field, Highlight>()
  let shapes = new Map<Field, string>()
  let watchers: (() => void)[] = []
  let mountedFor: Field | undefined
  /** The highlight that the pointer has left. Moving it on is much cheaper than building another. */
  let parked: Highlight | undefined
  let hoverHighlight: Highlight | undefined

  /** Creates it if need be. It lasts until it is drawn with no reason to be there. */
  function of(field: Field) {
    if (!drawn.has(field)) {
      drawn.set(field, createHighlight(parts, field))
      container.append(drawn.get(field)!.element)
    }
    return drawn.get(field)!
  }

  /** Draws before the next paint. Costs nothing while there is nothing to draw. */
  function redraw() {
    if (drawn.size || shapes.size || followers.size || reasonsToDraw(parts).size) schedule.request()
  }

  function stopWatching() {
    for (const stop of watchers.splice(0)) stop()
  }

  function dropParked() {
    parked?.element.remove()
    parked = undefined
  }

  /** Takes away the highlights that have no reason to be there. The pointer's is used again. */
  function prune(reasons: Map<Field, Reason>) {
    const { hovered } = state
    const arriving = hovered && reasons.has(hovered) && !drawn.has(hovered)
    for (const [field, highlight] of drawn) {
      if (reasons.has(field)) continue
      drawn.delete(field)
      if (highlight === hoverHighlight && !layer.root.activeElement) {
        dropParked()
        parked = highlight
        if (!arriving) highlight.park()
      } else highlight.element.remove()
    }
    // A plugin's slot may have given the next field a highlight already.
    if (hovered && drawn.has(hovered)) dropParked()
    else if (parked && arriving) {
      parked.moveOn(hovered)
      drawn.set(hovered, parked)
      parked = undefined
    }
    hoverHighlight = hovered && reasons.get(hovered) === 'hover' ? of(hovered) : undefined
  }

  function draw(rested = false) {
    // A listener may have destroyed the overlay.
    if (signal.aborted) return
    stopWatching()
    const { hovered, focused } = state
    const reasons = reasonsToDraw(parts)
    const exclusive = state.exclusiveSlot
    const browsing = layer.root.activeElement
    // Moving the overlay would take the focus from whatever has it there.
    const anchor =
      browsing || state.suspensions.size ? undefined : (exclusive?.field ?? hovered ?? focused)
    if (rested || anchor !== mountedFor) layer.mount(anchor?.targetElement)
    mountedFor = anchor

    prune(reasons)
    if (rested) dropParked()
    outlets.update()

    const previous = shapes
    shapes = new Map()
    const steps = [...reasons].map(([field, reason]) => {
      const highlight = of(field)
      const isCurrent = field === (hovered ?? focused) || highlight.element.contains(browsing)
      const { draw, shape } = highlight.measure(reason, isCurrent && reason !== 'slot', rested)
      shapes.set(field, shape)
      return draw
    })
    for (const [follow, field] of followers) {
      const box = boxOf(field, page)
      if (!reasons.has(field)) shapes.set(field, JSON.stringify(box))
      steps.push(() => follow(box))
    }
    for (const step of steps) step()

    const moved = [...shapes].some(([field, shape]) => (previous.get(field) ?? shape) !== shape)
    if (!schedule.drew(moved, rested)) return
    watchers = [...shapes.keys()]
      .filter((field) => reasons.get(field) !== 'flash')
      .map((field) => watchMovement(field.targetElement, redraw))
  }

  layer.root.append(container)
  signal.addEventListener('abort', stopWatching)

  return {
    redraw,
    draw,
    of,
    mountSlot(slot: MountedSlot, returnFocus?: () => void) {
      if (!state.slots.has(slot)) return
      // Before its content can take the focus, which a later move would take away.
      if (slot.exclusive || slot.field === state.hovered)
        layer.mount(slot.field.targetElement, true)
      // One that comes with the hover, as a HUD does, gives way to other editables.
      const { below } = of(slot.field).areas
      if (slot.placement === 'below')
        below.classList.toggle('o-yielding', slot.field === state.hovered)
      outlets.mount(slot, of(slot.field).areas[slot.placement], returnFocus)
    },
    ownerOf(target: Element | undefined) {
      const path = lineageOf(target)
      return [...drawn].find(([, { element }]) => path.includes(element))?.[0]
    },
  }
}
