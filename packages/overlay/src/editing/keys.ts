import type { EditingContext } from './editing-context.js'

/** A key goes down outside a composition. Safari ends one before it reports the key that ended it. */
export const isKeyPress = ({ type, isComposing, keyCode }: KeyboardEvent) =>
  type === 'keydown' && !isComposing && keyCode !== 229

/**
 * Keeps all keys from the site until `signal` aborts. The window hears of them first, so this also
 * stops the listeners that capture on the document. Typing itself goes on as usual.
 */
export function captureKeys(signal: AbortSignal, onKey: (event: KeyboardEvent) => void) {
  for (const type of ['keydown', 'keypress', 'keyup'] as const) {
    const listener = (event: KeyboardEvent) => {
      event.stopImmediatePropagation()
      if (isKeyPress(event)) onKey(event)
    }
    addEventListener(type, listener, { capture: true, signal })
  }
}

/** Whether the event is for a control of the site's, which has its own undo and its own dragging. */
export const isForControl = (event: Event) =>
  event
    .composedPath()
    .some(
      (target) => target instanceof Element && target.matches('input,select,textarea,:read-write'),
    )

/** Ctrl or Cmd with Z undoes; with Shift and Z, or with Y, it redoes. */
export function takeUndoKeys({ controller, view, store, guard, say, signal }: EditingContext) {
  function onKey(event: KeyboardEvent) {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return
    // Layouts with other scripts keep their shortcuts on the Latin keys.
    const letter = (
      /^[a-z]$/i.test(event.key) ? event.key : event.code.replace('Key', '')
    ).toLowerCase()
    const undo = letter === 'z' && !event.shiftKey
    const possible = undo ? store.state.canUndo : /^[zy]$/.test(letter) && store.state.canRedo
    if (!possible || !controller.enabled || !guard.allowsUndo() || isForControl(event)) return
    event.preventDefault()
    store[undo ? 'undo' : 'redo']()
    view.announce(say(undo ? 'undone' : 'redone'))
  }
  addEventListener('keydown', onKey, { signal })
}
