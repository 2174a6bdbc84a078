import type { Overlay } from '../overlay.js'
import { fieldAt, targetOf } from './hit-test.js'

/** Loads the UI on the first sign of an editor, and hands it the input, so that none is lost. */
export function wakeUi(overlay: Overlay): void {
  let standIn: Animation | undefined

  overlay.listen('keydown', (event) => overlay.withUi((ui) => ui.onKey(event)))
  // A copy cannot wait for code, but a selection comes before it.
  overlay.listen('selectionchange' as 'select', () => overlay.withUi())
  overlay.listen('pointermove', (event) => {
    if (!overlay.enabled) return
    const target = targetOf(event)
    if (!overlay.ui) {
      // Until the UI is there, an animation outlines the editable: it leaves no trace in the DOM.
      const field = fieldAt(overlay, target, event)
      overlay.setHovered(field && overlay.page.editableOf(field))
      standIn?.cancel()
      standIn = overlay.hovered?.targetElement.animate(
        { outline: '1px solid var(--inkpath-accent,#4f46e5)' },
        { fill: 'forwards' },
      )
    }
    overlay.withUi((ui) => {
      standIn?.cancel()
      ui.onMove(event, target)
    })
  })
  overlay.on('enabled', () => standIn?.cancel())
  overlay.on('destroy', () => standIn?.cancel())
}
