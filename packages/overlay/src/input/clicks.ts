import type { Overlay } from '../overlay.js'
import { HOST_TAG } from '../page/attributes.js'
import { closest } from '../page/composed-tree.js'
import { activate, blur } from './activate.js'
import { fieldAt, targetOf } from './hit-test.js'

/** A pointer that moves further than this between press and release, in pixels, is dragging. */
const DRAG = 6

export function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

/** Whether a press or click is the overlay's to judge, and not the site's or its own UI's. */
export function isForOverlay({ enabled, ui }: Overlay, event: MouseEvent): boolean {
  const modified = event.altKey || event.ctrlKey || event.metaKey || ui?.bypassed
  return enabled && !modified && !ui?.suspensions.size && !closest(targetOf(event), HOST_TAG)
}

/** Takes the clicks that land on editables, ahead of the site's links and routers. */
export function takeClicks(overlay: Overlay): void {
  let press = { x: 0, y: 0, touch: false }

  function onClick(event: MouseEvent) {
    if (!isForOverlay(overlay, event)) return
    const field = fieldAt(overlay, targetOf(event), event)
    const { x, y, touch } = press
    if (field) swallow(event)
    if (event.isTrusted && !touch && Math.hypot(event.x - x, event.y - y) > DRAG) return
    if (overlay.ui?.dismiss()) return
    // A finger cannot hover, so the label and the plugins follow its taps.
    if (touch) overlay.setHovered(field && overlay.page.editableOf(field))
    if (field) activate(overlay, field, event, touch)
    else blur(overlay)
  }

  overlay.listen('click', (event) => {
    // Enter on one of the site's links is also a click, and stays the site's.
    if (event.detail || !event.isTrusted) onClick(event)
  })
  overlay.listen('pointerdown', ({ x, y, pointerType }) => {
    press = { x, y, touch: pointerType === 'touch' }
    if (overlay.enabled) overlay.withUi()
  })
  // A disabled control gets pointer events, but no click.
  overlay.listen('pointerup', (event) => {
    if (!event.button && closest(targetOf(event), ':disabled:not(fieldset)')) onClick(event)
  })
}
