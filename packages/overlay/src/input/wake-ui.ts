import { targetOf } from './hit-test.js'
import type { Needs } from './parts.js'

/** The listeners that load with the UI. They are also given the events that came before it. */
export interface LateListeners {
  onKey(event: KeyboardEvent): void
  onMove(event: PointerEvent, target: Element | undefined): void
}

/** Loads the UI on the first sign of an editor, and hands it the input, so that none is lost. */
export function wakeUi(
  { state, page, life, sight }: Needs<'state' | 'page' | 'life' | 'sight'>,
  withUi: (use?: (ui: LateListeners) => void) => void,
): void {
  let standIn: Animation | undefined

  life.listen('keydown', (event) => withUi((ui) => ui.onKey(event)))
  life.listen('pointerdown', () => state.enabled && withUi())
  // Cleaning a copy cannot wait for code to load, so the selection before it starts the loading.
  life.listen('selectionchange' as 'select', () => withUi())
  // The pointer can reach a frame without this window hearing of it.
  const wakeForFrames = () => window.length && withUi()
  document.addEventListener('load', wakeForFrames, { capture: true, signal: life.signal })
  wakeForFrames()
  life.listen('pointermove', (event) => {
    if (!state.enabled) return
    const target = targetOf(event)
    let handedOver = false
    withUi((ui) => {
      handedOver = true
      standIn?.cancel()
      ui.onMove(event, target)
    })
    if (handedOver) return
    // Until the UI is there, an animation outlines the editable: it leaves no trace in the DOM.
    const field = sight.fieldAt(target, event)
    state.setHovered(field && page.editableOf(field))
    standIn?.cancel()
    standIn = state.hovered?.targetElement.animate(
      { outline: '1px solid var(--inkpath-accent,#4f46e5)' },
      { fill: 'forwards' },
    )
  })
  state.on('enabled', () => standIn?.cancel())
  state.on('destroy', () => standIn?.cancel())
}
