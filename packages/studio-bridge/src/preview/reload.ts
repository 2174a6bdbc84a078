import type { Perspective } from '../protocol/messages.js'
import { wasReloaded } from './navigation.js'
import type { PreviewConnection, PreviewOptions } from './preview-connection.js'

const loadMemory = () =>
  import('./page-memory.js').catch(() => {
    // Without it, a reload keeps only what the browser restores by itself.
  })

/** The default refresh. It never resolves, because the page is gone by then. */
export async function reload(page: Window, isEnabled: () => boolean | undefined): Promise<never> {
  const memory = await loadMemory()
  memory?.saveViewOnLeaving(page, isEnabled)
  page.location.reload()
  return new Promise(() => {})
}

/** Gives whether the overlay was on before the reload, if that is known. */
export async function restoreAfterReload(page: Window) {
  // Another site may have planted entries in `window.name`. Opening the tab's storage clears them.
  if (wasReloaded(page) || page.name.includes('\n')) return (await loadMemory())?.restoreView(page)
}

/** Refreshes when the studio wants other content than the page shows, which starts as drafts. */
export function refreshOnPerspective(
  page: Window,
  connection: PreviewConnection,
  options: PreviewOptions,
) {
  // Unknown after a reload: if the site's `refresh` itself reloads, asking for another would loop.
  let shown: Perspective | undefined = wasReloaded(page) ? undefined : 'drafts'

  connection.on('perspective', async ({ perspective }) => {
    const before = shown
    shown = perspective
    // A plain reload would bring the same content again.
    if (!options.refresh || perspective === (before ?? 'drafts')) return
    if (!before && !(await loadMemory())?.reloadUndidRefresh(page)) return
    await connection.refresh({ source: 'perspective' })
    const memory = await loadMemory()
    memory?.noteRefresh(page)
  })
}
