import { onAbort } from '@inkpath/stega-encoder/internal'
import type { EditingContext } from '../editing-context.js'
import type { EditingSession } from '../session/start-session.js'

/** Keeps the overlay back while the session lasts, and saves once the editor turns to something else. */
export function leaveOutside(
  { view, connection, suspend }: EditingContext,
  session: EditingSession,
  isInside: (path: EventTarget[]) => boolean,
) {
  const { signal } = session
  function onElsewhere(event: Event) {
    const path = event.composedPath()
    const { clientWidth, clientHeight } = document.documentElement
    const onScrollbar =
      event instanceof MouseEvent && (event.x >= clientWidth || event.y >= clientHeight)
    if (!onScrollbar && !path.includes(view.root) && !isInside(path)) session.save()
  }
  // Not `pointerdown`, which a finger also sends when it scrolls.
  for (const type of ['mousedown', 'focusin'])
    addEventListener(type, onElsewhere, { capture: true, signal })
  onAbort(
    signal,
    suspend(),
    // A window that merely loses the focus goes on editing: the editor may be fetching a text.
    connection.on('focus', () => document.hasFocus() || session.save()),
  )
}
