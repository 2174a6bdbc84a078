import type { EditingContext } from './editing-context.js'
import { isForControl } from './is-for-control.js'

/** Ctrl or Cmd with Z undoes; with Shift and Z, or with Y, it redoes. */
export function takeUndoKeys({ host, store, say, signal, isPublished }: EditingContext) {
  function onKey(event: KeyboardEvent) {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return
    // Layouts with other scripts keep their shortcuts on the Latin keys.
    const letter = (
      /^[a-z]$/i.test(event.key) ? event.key : event.code.replace('Key', '')
    ).toLowerCase()
    const undo = letter === 'z' && !event.shiftKey
    const possible = undo ? store.state.canUndo : /^[zy]$/.test(letter) && store.state.canRedo
    if (!possible || !host.controller.enabled || isPublished() || isForControl(event)) return
    event.preventDefault()
    store[undo ? 'undo' : 'redo']()
    host.announce(say(undo ? 'undone' : 'redone'))
  }
  addEventListener('keydown', onKey, { signal })
}
