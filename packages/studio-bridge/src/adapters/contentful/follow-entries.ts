import { formatPath, type Json } from '@inkpath/stega-encoder'
import type { DocumentRef } from '../../protocol/documents.js'
import { isRecord } from '../../protocol/shapes.js'
import type { AdapterHost } from '../adapter.js'
import type { Subscriptions } from './subscriptions.js'

/**
 * Subscribes with an empty entry for each one on the page. The editor fills in what is typed, so
 * text changes in place on a page that has none of its data in the browser.
 */
export function followEntries(host: AdapterHost, subscriptions: Subscriptions) {
  const stops = new Map<string, () => void>()

  function follow({ id, type, locale }: DocumentRef) {
    const shown = new Map<string, Json>()
    return subscriptions.add({ data: { sys: { id, type }, fields: {} }, locale }, ({ fields }) => {
      if (!isRecord(fields)) return
      // A field that was cleared is left out.
      for (const name of new Set([...Object.keys(fields), ...shown.keys()])) {
        const value = (fields[name] ?? null) as Json
        const previous = shown.get(name)
        const isText = typeof value === 'string' || typeof value === 'number' || value === null
        if (!isText || value === previous) continue
        shown.set(name, value)
        host.emit('fieldChange', {
          node: { id, locale, path: formatPath([name]) },
          value,
          previous,
        })
      }
    })
  }

  return (documents: DocumentRef[]) => {
    const present = new Map(documents.map((ref) => [`${ref.id} ${ref.locale}`, ref]))
    for (const [key, stop] of stops) {
      if (present.has(key)) continue
      stops.delete(key)
      stop()
    }
    for (const [key, ref] of present) if (!stops.has(key)) stops.set(key, follow(ref))
  }
}
