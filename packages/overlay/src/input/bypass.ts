import type { Ui } from '../ui/ui.js'

/** Alt also types characters, so it is left alone while the overlay's own UI has the focus. */
function setBypassed(ui: Ui, held: boolean): void {
  if (held === ui.bypassed || (held && ui.layer.hasFocus())) return
  ui.bypassed = held
  ui.highlights.redraw()
}

/** An event that is handed over late is passed by: Alt may have been released since. */
export function followAlt(ui: Ui, event: KeyboardEvent | PointerEvent): void {
  if (event.currentTarget) setBypassed(ui, event.altKey)
}

/** Follows Alt. A release in another window is never heard, so the pointer is asked too. */
export function trackBypass(ui: Ui): void {
  for (const type of ['keyup', 'pointerdown'] as const) {
    ui.listen(type, (event) => followAlt(ui, event))
  }
  ui.listen('blur', (event) => event.target === window && setBypassed(ui, false))
}
