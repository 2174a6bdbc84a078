/**
 * Keeps all keys from the site until `signal` aborts. The window hears of them first, so this also
 * stops the listeners that capture on the document. Typing itself goes on as usual.
 */
export function captureKeys(signal: AbortSignal, onKey: (event: KeyboardEvent) => void) {
  for (const type of ['keydown', 'keypress', 'keyup'] as const) {
    const listener = (event: KeyboardEvent) => {
      event.stopImmediatePropagation()
      // Safari ends a composition before it reports the key that ended it.
      if (type === 'keydown' && !event.isComposing && event.keyCode !== 229) onKey(event)
    }
    addEventListener(type, listener, { capture: true, signal })
  }
}
