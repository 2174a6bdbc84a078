import type { Perspective } from '../protocol/messages.js'
import type { PreviewConnection } from './preview-connection.js'
import { loadMemory } from './reload.js'
import { wasReloaded } from './was-reloaded.js'

/** Refreshes when the studio wants other content than the page shows, which starts as drafts. */
export function refreshOnPerspective(page: Window, connection: PreviewConnection) {
  // A reloaded page may be the work of a `refresh` that reloads, and asking again would never end.
  let shown: Perspective | undefined = wasReloaded(page) ? undefined : 'drafts'

  connection.on('perspective', async ({ perspective }) => {
    const before = shown
    shown = perspective
    if (perspective === (before ?? 'drafts')) return
    if (!before && !(await loadMemory())?.reloadUndidRefresh(page)) return
    await connection.refresh({ source: 'perspective' })
    const memory = await loadMemory()
    memory?.noteRefresh(page)
  })
}
