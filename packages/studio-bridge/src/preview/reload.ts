const KEY = 'inkpath:view'

// The code that saves and restores the view is needed only around a reload.
const loadView = () => import('./page-view.js')

/** The default refresh. It never resolves, because the page is gone by then. */
export async function reload(page: Window): Promise<never> {
  try {
    const { readView } = await loadView()
    const save = () => page.sessionStorage.setItem(KEY, JSON.stringify(readView(page)))
    save()
    // The editor can go on scrolling and typing until the new page arrives.
    page.addEventListener('pagehide', save)
  } catch {
    // Storage is blocked: the browser's own scroll restoration is all there is.
  }
  page.location.reload()
  return new Promise(() => {})
}

export async function restoreAfterReload(page: Window, signal: AbortSignal) {
  try {
    const saved = page.sessionStorage.getItem(KEY)
    if (!saved) return
    const { restoreView } = await loadView()
    if (signal.aborted) return
    page.sessionStorage.removeItem(KEY)
    restoreView(page, JSON.parse(saved))
  } catch {
    // As above.
  }
}
