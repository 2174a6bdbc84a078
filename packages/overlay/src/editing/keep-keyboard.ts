// The first click of a double-click asks the studio to open the field. A form that is slow to open
// then focuses its input while the editor types in the page, and would get the rest of the text.
// A frame cannot prevent that, nor see clicks outside itself. So it takes the keyboard back at once,
// one time for each click, unless the pointer or a key shows that the editor has left on purpose.

import { pathOf } from '@inkpath/stega-encoder/internal'
import { lifetimeOf } from '../lifetime.js'
import type { Field } from '../page/field.js'
import type { EditingContext } from './editing-context.js'

/** How long a form may take to open, in milliseconds. */
const OPENING = 10_000
/** Someone who pressed a key within this many milliseconds is still typing. */
const TYPING = 500

const leadsAway = ({ key, altKey, ctrlKey, metaKey }: KeyboardEvent) =>
  key === 'Tab' || key === 'F6' || altKey || ctrlKey || metaKey

/** Gives the function that opens a field's editor, by calling `open`, and guards its keyboard. */
export function keepKeyboard({ view, connection, guard, signal }: EditingContext) {
  const { listen } = lifetimeOf(signal)
  const mouse = { isInside: document.documentElement.matches(':hover'), leftAt: -Infinity }
  /** The times of the clicks for which the studio has yet to take the keyboard. */
  let clicks: number[] = []
  let edit: { isOpening: boolean } | undefined
  let lastInput = -Infinity
  let leftByKey = false
  /** What last lost the focus. It has no longer got it by the time the window hears of that. */
  let holder: HTMLElement | undefined
  let isTaken = false

  /** The popover's control, or the text in place, as long as it is being edited. */
  const editor = () =>
    holder?.isConnected &&
    holder.closest(view.root.contains(holder) ? 'dialog' : '[data-inkpath-stand-in=editing]')
      ? holder
      : undefined

  function isStolen() {
    const now = performance.now()
    clicks = clicks.filter((time) => now - time < OPENING)
    if (!clicks.shift() || !edit || leftByKey) return false
    const isTyping = now - lastInput < TYPING && lastInput > mouse.leftAt
    return (edit.isOpening || editor()) && (mouse.isInside || isTyping)
  }

  function takeBack() {
    if (!isTaken) return
    window.focus()
    editor()?.focus({ preventScroll: true })
  }

  /** If the keyboard is still away, the editor is in another window, and the page may hear of it. */
  function settle() {
    takeBack()
    isTaken = false
    if (!document.hasFocus()) dispatchEvent(new FocusEvent('blur'))
  }

  listen('pointerover', ({ pointerType }) => (mouse.isInside = pointerType !== 'touch'))
  listen('pointerout', ({ relatedTarget, pointerType }) => {
    if (relatedTarget) return
    mouse.isInside = false
    if (pointerType !== 'touch') mouse.leftAt = performance.now()
  })
  listen('keydown', (event) => {
    lastInput = performance.now()
    leftByKey = leadsAway(event)
  })
  listen('keyup', () => (leftByKey = false))
  listen('blur', (event) => {
    if (event.target !== window) return void (holder = event.composedPath()[0] as HTMLElement)
    // A studio in another window cannot take this one's keyboard.
    if (!event.isTrusted || window.parent === window || !isStolen()) return
    isTaken = true
    // The session would take it for the editor's leaving.
    event.stopImmediatePropagation()
    // A studio on the page's own origin is answered before the next key. Chromium ignores a
    // `focus()` while it is still moving the focus to another process.
    queueMicrotask(takeBack)
    setTimeout(settle)
  })
  // The studio's word that its field has the focus may come before that timer.
  connection.on('focus', takeBack)

  listen('edit:open', () => {
    clicks.push(performance.now())
    edit = undefined
  })

  return async ({ node }: Field, open: () => Promise<void>) => {
    lastInput = performance.now()
    leftByKey = false
    const current = { isOpening: true }
    edit = current
    if (node && !guard.obstacleToTyping(node, pathOf(node))) {
      const detail = { node, heldBack: () => void clicks.pop() }
      dispatchEvent(new CustomEvent('edit:start', { detail }))
    }
    await open().finally(() => (current.isOpening = false))
  }
}
