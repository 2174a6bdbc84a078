import type { Session } from '../session/create-session.js'
import type { Read } from './create-documents.js'

/** Remembers what one component has read, so that it renders again only when that changes. */
export function trackReads(onChange: () => void) {
  const seen = new Map<string, { args: Parameters<Read>; value: unknown }>()
  let session: Session | undefined

  const valueOf: Read = (document, path) => session?.store.getDocument(document).get(path)

  const read: Read = (...args) => {
    const value = valueOf(...args)
    seen.set(JSON.stringify(args), { args, value })
    return value
  }

  function check() {
    let changed = false
    for (const entry of seen.values()) {
      const value = valueOf(...entry.args)
      changed ||= value !== entry.value
      entry.value = value
    }
    if (changed) onChange()
  }

  return { read, check, setSession: (next: Session | undefined) => void (session = next) }
}
