import { copy } from './network.js'

function createStorage() {
  const items = new Map()
  return {
    get length() {
      return items.size
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  }
}

/** Node 20 never frees a target whose listener has a `signal`, which 10,000 runs cannot afford. */
class Page extends EventTarget {
  document = {}
  performance = { getEntriesByType: () => [] }

  addEventListener(type, listener, { signal } = {}) {
    super.addEventListener(type, listener)
    signal?.addEventListener('abort', () => this.removeEventListener(type, listener))
  }
}

/**
 * A browser tab. `proxy` is what other windows hold, and like `sessionStorage` it outlives each
 * page. A page gets no warning that it closes, as in a crash.
 */
export function createTab({ clock, network }, { name, origin, opener, blockStorage }) {
  const storage = createStorage()
  const tab = { name, origin, opener, link: opener && `frame:${name}`, page: undefined }

  tab.proxy = {
    postMessage(message, targetOrigin) {
      const sender = window.tab
      const data = copy(message)
      if (targetOrigin !== origin) return
      network.send(tab.link ?? sender.link, () => {
        const event = { source: sender.proxy, origin: sender.origin, data }
        const { page } = tab
        clock.after(0, page, () => page?.dispatchEvent(Object.assign(new Event('message'), event)))
      })
    },
  }
  tab.proxy.window = tab.proxy

  /** Closes the page, and after `delay` runs `script` in a new one. */
  tab.load = (delay, script) => {
    if (tab.page) tab.page.closed = true
    const page = Object.assign(new Page(), { tab, name: '', location: new URL(origin) })
    Object.assign(page, { parent: page, opener: tab.opener?.proxy })
    Object.defineProperty(page, 'sessionStorage', {
      get() {
        if (blockStorage) throw new DOMException('Access is denied.', 'SecurityError')
        return storage
      },
    })
    tab.page = page
    clock.after(delay, page, script)
  }

  return tab
}
