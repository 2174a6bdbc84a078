import { attempt } from '@inkpath/stega-encoder/internal'
import { tabStorage } from '@inkpath/studio-bridge'

/** Takes what the last page left under a key out of storage, and leaves `read()` for the next. */
export function handOver<Item>(key: string, signal: AbortSignal, read: () => Item[]): Item[] {
  const storage = tabStorage(window)
  const left: unknown = attempt(() => JSON.parse(storage.getItem(key)!))
  attempt(() => storage.removeItem(key))

  function leave() {
    const items = read()
    if (items.length) attempt(() => storage.setItem(key, JSON.stringify(items)))
  }
  // Both, because iOS sends no `beforeunload`, and `pagehide` comes too late for a frame with no
  // storage, whose entries have to be in `window.name` before the next page starts.
  for (const type of ['pagehide', 'beforeunload']) addEventListener(type, leave, { signal })
  return Array.isArray(left) ? left : []
}
