import { attempt } from '@inkpath/stega-encoder/internal'
import { wasReloaded } from './navigation.js'

export type TabStorage = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>

/** Follows the window's own name, and precedes the entries as JSON. */
const SEPARATOR = '\ninkpath:'

const fallbacks = /* @__PURE__ */ new WeakMap<Window, ReturnType<typeof nameStorage>>()

/**
 * Any site that the frame visits can read and write `window.name`. So entries go there only on
 * the way into a reload, and are believed only on the way out of one.
 */
function nameStorage(page: Window) {
  let entries = new Map<string, string>()
  let reloading = false

  function write() {
    const [own = ''] = page.name.split(SEPARATOR)
    page.name = reloading && entries.size ? own + SEPARATOR + JSON.stringify([...entries]) : own
  }

  function setReloading(next: boolean) {
    reloading = next
    write()
  }

  const kept = page.name.split(SEPARATOR)[1]
  if (kept && wasReloaded(page))
    entries = attempt(() => new Map<string, string>(JSON.parse(kept))) ?? entries
  write()
  // `pagehide` would be too late: by then the browser has handed the name on to the next page.
  const { navigation } = page as { navigation?: EventTarget }
  navigation?.addEventListener('navigate', (event) =>
    setReloading((event as { navigationType?: string }).navigationType === 'reload'),
  )

  const storage: TabStorage = {
    get length() {
      return entries.size
    },
    key: (index) => [...entries.keys()][index] ?? null,
    getItem: (key) => entries.get(key) ?? null,
    setItem(key, value) {
      entries.set(key, value)
      if (reloading) write()
    },
    removeItem(key) {
      entries.delete(key)
      if (reloading) write()
    },
  }
  return { storage, setReloading }
}

/**
 * `sessionStorage`, or a stand-in that outlasts a reload: where third-party cookies are blocked,
 * as in a private window, a cross-site frame has no storage at all.
 */
export function tabStorage(page: Window): TabStorage {
  try {
    return page.sessionStorage
  } catch {
    const fallback = fallbacks.get(page) ?? nameStorage(page)
    fallbacks.set(page, fallback)
    return fallback.storage
  }
}

/** Says that the page is about to reload, for browsers without the Navigation API. */
export const expectReload = (page: Window) => fallbacks.get(page)?.setReloading(true)
