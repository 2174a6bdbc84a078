import type { StoreOptions } from './document-store.js'

/** Saves what waits for a pause when the page is hidden or left, and asks before losing any edit. */
export function guardUnloading(
  { confirmUnload = true }: StoreOptions,
  signal: AbortSignal,
  store: { hurry(): void; isSaved(): boolean },
) {
  if (typeof window === 'undefined') return
  // A phone may close a hidden tab with no further event.
  for (const type of ['visibilitychange', 'pagehide']) {
    window.addEventListener(type, store.hurry, { signal })
  }
  function ask(event: Event) {
    store.hurry()
    if (store.isSaved()) return
    if (confirmUnload === true || (confirmUnload && confirmUnload())) event.preventDefault()
  }
  window.addEventListener('beforeunload', ask, { signal })
}
