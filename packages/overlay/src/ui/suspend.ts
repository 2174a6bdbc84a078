import { isBrowsing, resumeBrowsing } from '../input/browse-fields.js'
import type { Ui } from './ui.js'

export function createSuspend(ui: Ui): Ui['suspend'] {
  const { suspensions, highlights } = ui
  let browsing = false

  /** The label that had the keyboard focus was taken away with its highlight. */
  function restoreFocus() {
    if (suspensions.size || ui.signal.aborted) return
    if (browsing) resumeBrowsing(ui)
    browsing = false
  }

  return () => {
    const hold = {}
    ui.menu?.close()
    browsing ||= isBrowsing(ui)
    suspensions.add(hold)
    highlights.redraw()
    return () => {
      suspensions.delete(hold)
      highlights.redraw()
      // Whatever suspended the overlay closes first.
      queueMicrotask(restoreFocus)
    }
  }
}
