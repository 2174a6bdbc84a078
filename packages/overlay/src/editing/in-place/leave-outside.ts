import { onAbort } from '@inkpath/stega-encoder/internal'
import { activeElement, lineageOf } from '../../page/composed-tree.js'
import type { EditingContext } from '../editing-context.js'
import type { EditingSession } from '../session/start-session.js'

/**
 * Keeps the overlay back while the session lasts, and saves once the editor turns to something else.
 * The editor does that with a press or a key. A focus that leaves the text otherwise was moved by
 * the site's script, and is taken back before the next key.
 */
export function leaveOutside(
  { view, connection, suspend }: EditingContext,
  session: EditingSession,
  isInside: (path: EventTarget[]) => boolean,
  /** Takes the focus, with the selection as it was. */
  refocus: () => void,
) {
  const { signal } = session
  const options = { capture: true, signal }
  const isElsewhere = (path: EventTarget[]) => !path.includes(view.root) && !isInside(path)
  /** Whether the text is meant to have the keyboard. */
  let isTyping = true
  let isReturning = false

  function takeBack() {
    if (signal.aborted) return
    // A trap that heard of this would take the focus again.
    isReturning = true
    refocus()
    isReturning = false
    // A modal dialog has opened over the text.
    if (!isInside(lineageOf(activeElement()))) session.save()
  }

  function onPress(event: MouseEvent) {
    const { clientWidth, clientHeight } = document.documentElement
    if (event.x >= clientWidth || event.y >= clientHeight) return
    if (!isElsewhere(event.composedPath())) return
    isTyping = false
    session.save()
  }

  function onFocusMove(event: Event) {
    const path = event.composedPath()
    if (path[0] === window) return
    const arrives = event.type === 'focus' || event.type === 'focusin'
    if (isReturning) {
      if (event.type !== 'focus') event.stopPropagation()
    } else if (!arrives) return
    else if (!isElsewhere(path)) isTyping = isInside(path)
    else if (!isTyping) session.save()
    else {
      event.stopPropagation()
      if (event.type === 'focusin') queueMicrotask(takeBack)
    }
  }

  /** After a script's `blur()`, nothing has the focus. */
  function onKey(event: Event) {
    if (!isTyping || document.activeElement !== document.body) return
    event.stopPropagation()
    refocus()
  }

  // Not `pointerdown`, which a finger also sends when it scrolls.
  addEventListener('mousedown', onPress, options)
  for (const type of ['focus', 'focusin', 'blur', 'focusout'])
    addEventListener(type, onFocusMove, options)
  addEventListener('keydown', onKey, options)
  onAbort(
    signal,
    suspend(),
    // A window that merely loses the focus goes on editing: the editor may be fetching a text.
    connection.on('focus', () => document.hasFocus() || session.save()),
  )
}
