import { HOST_TAG } from '../page/attributes.js'
import { closest } from '../page/composed-tree.js'
import type { OverlayState } from '../state.js'
import { targetOf } from './hit-test.js'
import type { InputParts } from './parts.js'

/** A pointer that moves further than this between press and release, in pixels, is dragging. */
const DRAG = 6

export function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

/** Whether a press or click is the overlay's to judge, and not the site's or its own UI's. */
export function isForOverlay(state: OverlayState, event: MouseEvent): boolean {
  const modified = event.altKey || event.ctrlKey || event.metaKey
  return state.active && !modified && !closest(targetOf(event), HOST_TAG)
}

/** Takes the clicks that land on editables, ahead of the site's links and routers. */
export function takeClicks(parts: Omit<InputParts, 'view' | 'say'>): void {
  const { state, page, life, sight, actions } = parts
  let press = { x: 0, y: 0, touch: false }

  function onClick(event: MouseEvent) {
    if (!isForOverlay(state, event)) return
    const field = sight.fieldAt(targetOf(event), event)
    const { x, y, touch } = press
    if (field) swallow(event)
    if (event.isTrusted && !touch && Math.hypot(event.x - x, event.y - y) > DRAG) return
    if (state.dismiss()) return
    // A finger cannot hover, so the label and the plugins follow its taps.
    if (touch) state.setHovered(field && page.editableOf(field))
    if (field) actions.activate(field, event, touch)
    else actions.blur()
  }

  life.listen('click', (event) => {
    // Enter on one of the site's links is also a click, and stays the site's.
    if (event.detail || !event.isTrusted) onClick(event)
  })
  life.listen('pointerdown', ({ x, y, pointerType }) => {
    press = { x, y, touch: pointerType === 'touch' }
  })
  // A disabled control gets pointer events, but no click.
  life.listen('pointerup', (event) => {
    if (!event.button && closest(targetOf(event), ':disabled:not(fieldset)')) onClick(event)
  })
}
