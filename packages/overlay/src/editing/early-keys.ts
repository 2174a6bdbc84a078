// Keys that are pressed while an editor loads are kept, and typed into it once it has the focus.

import { activeElement } from '../page/composed-tree.js'
import { captureKeys } from './keys.js'

/** Runs of text, and the other keys between them. */
type EarlyKeys = (string | KeyboardEvent)[]

const MOVES: Record<string, [direction: string, unit?: string]> = {
  ArrowLeft: ['left'],
  ArrowRight: ['right'],
  ArrowUp: ['backward', 'line'],
  ArrowDown: ['forward', 'line'],
  Home: ['backward', 'lineboundary'],
  End: ['forward', 'lineboundary'],
}
const DELETIONS: Record<string, string> = { Backspace: 'delete', Delete: 'forwardDelete' }

/** Takes a key that types, deletes or moves the caret. */
function keepKey(early: EarlyKeys, event: KeyboardEvent) {
  const { key, ctrlKey, metaKey } = event
  if (key === 'Enter' || key in MOVES || key in DELETIONS) early.push(event)
  else if (key.length > 1 || ctrlKey || metaKey) return
  else early.push(typeof early.at(-1) === 'string' ? `${early.pop() as string}${key}` : key)
  event.preventDefault()
}

/** The browser does nothing for a script's key, so what the editor leaves to it is done here. */
function press(editor: Element, event: KeyboardEvent) {
  if (!editor.dispatchEvent(new KeyboardEvent('keydown', event))) return
  const { key, shiftKey, ctrlKey, altKey } = event
  const [direction, unit = ctrlKey || altKey ? 'word' : 'character'] = MOVES[key] ?? []
  if (DELETIONS[key]) document.execCommand(DELETIONS[key])
  else if (direction) getSelection()?.modify(shiftKey ? 'extend' : 'move', direction, unit)
}

async function typeAgain(early: EarlyKeys) {
  const editor = activeElement()
  for (const step of early) {
    // Enter may have ended the editing.
    if (!editor || activeElement() !== editor) return
    if (typeof step === 'string') document.execCommand('insertText', false, step)
    else press(editor, step)
    // ProseMirror reads a change of the DOM in a microtask, and the caret on this event.
    await Promise.resolve()
    document.dispatchEvent(new Event('selectionchange'))
  }
}

/** Keeps keys until `release`. Escape or a new click shows that the editor is no longer wanted. */
export function keepEarlyKeys() {
  const waiting = new AbortController()
  const { signal } = waiting
  const early: EarlyKeys = []
  const keys = { givenUp: false, release: () => waiting.abort(), replay: () => typeAgain(early) }
  function giveUp() {
    keys.givenUp = true
    keys.release()
  }
  captureKeys(signal, (event) => (event.key === 'Escape' ? giveUp() : keepKey(early, event)))
  addEventListener('mousedown', ({ detail }) => detail === 1 && giveUp(), { capture: true, signal })
  return keys
}
