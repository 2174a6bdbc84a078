import { wasReloaded } from './was-reloaded.js'

// The code that saves and restores the view is needed only around a reload.
const loadView = () =>
  import('./page-view.js').catch(() => {
    // Without it, the browser's own scroll restoration is all there is.
  })

/** The default refresh. It never resolves, because the page is gone by then. */
export async function reload(page: Window): Promise<never> {
  const view = await loadView()
  view?.saveViewOnLeaving(page)
  page.location.reload()
  return new Promise(() => {})
}

export async function restoreAfterReload(page: Window) {
  // What another site left in the window's name has to go before a reload makes it believed.
  if (wasReloaded(page) || page.name.includes('\n')) (await loadView())?.restoreView(page)
}
