import type { Perspective } from '../protocol/messages.js'
import type { PreviewConnection } from './preview-connection.js'
import { wasReloaded } from './was-reloaded.js'

/** Refreshes when the studio wants other content than the page shows, which starts as drafts. */
export function refreshOnPerspective(page: Window, connection: PreviewConnection) {
  // A reloaded page is taken to be right already, or a `refresh` that reloads would never end.
  let shown: Perspective | undefined = wasReloaded(page) ? undefined : 'drafts'

  connection.on('perspective', ({ perspective }) => {
    if (shown && shown !== perspective) void connection.refresh({ source: 'perspective' })
    shown = perspective
  })
}
