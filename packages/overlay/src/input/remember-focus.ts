import type { Ui } from '../ui/ui.js'
import { activeElement } from './active-element.js'
import { isBrowsing, resumeBrowsing } from './browse-fields.js'

/** Returns the function that gives the keyboard focus back, unless it has gone elsewhere. */
export function rememberFocus(ui: Ui): () => void {
  const opener = activeElement()
  // A label goes with its highlight, so it is found again by its field.
  const wasOnLabel = isBrowsing(ui)
  return () => {
    if (ui.signal.aborted || !document.hasFocus() || document.activeElement !== document.body)
      return
    if (wasOnLabel) resumeBrowsing(ui)
    else opener?.focus({ preventScroll: true })
  }
}
