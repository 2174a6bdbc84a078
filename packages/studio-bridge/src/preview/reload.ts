import { wasReloaded } from './navigation.js'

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
