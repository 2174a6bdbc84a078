import { tabStorage } from './tab-storage.js'

const KEY = 'inkpath:perspective'
/** A reload that begins this soon after a refresh has ended is taken to be part of it. */
const GRACE_MS = 2000

/** Tells later pages when a refresh for a perspective ended. */
export function noteRefresh(page: Window) {
  try {
    tabStorage(page).setItem(KEY, `${Date.now()}`)
  } catch {
    // Storage is full, so a reloaded page will be left as it is.
  }
}

/** Whether this page's reload came after such a refresh. Each note says so only once. */
export function reloadUndidRefresh(page: Window): boolean {
  const storage = tabStorage(page)
  const ended = storage.getItem(KEY)
  // From the start of the reload, so that a slow server makes no difference.
  const began = Date.now() - page.performance.now()
  const undid = ended !== null && began > Number(ended) + GRACE_MS
  if (undid) storage.removeItem(KEY)
  return undid
}
