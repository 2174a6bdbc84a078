import { wasReloaded } from './was-reloaded.js'

export type TabStorage = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>

/** Follows the window's own name, and precedes the entries as JSON. */
const SEPARATOR = '\ninkpath:'

const fallbacks = /* @__PURE__ */ new WeakMap<Window, TabStorage>()
const reloading = /* @__PURE__ */ new WeakSet<Window>()

/** Says that the page is about to reload, for browsers without the Navigation API. */
export const expectReload = (page: Window) => void reloading.add(page)

function takeEntries(page: Window): Map<string, string> {
  const [name = '', json] = page.name.split(SEPARATOR)
  if (json) page.name = name
  try {
    return new Map(json && wasReloaded(page) ? JSON.parse(json) : [])
  } catch {
    return new Map()
  }
}

/**
 * Any site that the frame visits can read and write `window.name`. So entries go there only on
 * the way into a reload, and are believed only on the way out of one.
 */
function nameStorage(page: Window): TabStorage {
  const entries = takeEntries(page)
  const { navigation } = page as { navigation?: EventTarget }
  navigation?.addEventListener('navigate', (event) => {
    reloading[
      (event as { navigationType?: string }).navigationType === 'reload' ? 'add' : 'delete'
    ](page)
  })
  let leaving = false
  function write() {
    if (!leaving || !reloading.has(page)) return
    page.name = page.name.split(SEPARATOR)[0] + SEPARATOR + JSON.stringify([...entries])
  }
  page.addEventListener('pagehide', ({ persisted }) => {
    leaving = !persisted
    write()
  })
  return {
    get length() {
      return entries.size
    },
    key: (index) => [...entries.keys()][index] ?? null,
    getItem: (key) => entries.get(key) ?? null,
    setItem(key, value) {
      entries.set(key, value)
      write()
    },
    removeItem(key) {
      entries.delete(key)
      write()
    },
  }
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
    return fallback
  }
}
