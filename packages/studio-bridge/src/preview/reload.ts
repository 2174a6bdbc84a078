import { wasReloaded } from './was-reloaded.js'

export const loadMemory = () =>
  import('./page-memory.js').catch(() => {
    // Without it, a reload keeps only what the browser restores by itself.
  })

/** The default refresh. It never resolves, because the page is gone by then. */
export async function reload(page: Window): Promise<never> {
  const memory = await loadMemory()
  memory?.saveViewOnLeaving(page)
  page.location.reload()
  return new Promise(() => {})
}

export async function restoreAfterReload(page: Window) {
  // What another site left in the window's name has to go before a reload makes it believed.
  if (wasReloaded(page) || page.name.includes('\n')) (await loadMemory())?.restoreView(page)
}
