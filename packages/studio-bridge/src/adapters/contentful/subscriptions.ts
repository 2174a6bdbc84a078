import { formatPath, type Json } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import { stringify } from 'flatted'
import type { AdapterHost } from '../../protocol/adapter.js'
import type { DocumentRef } from '../../protocol/documents.js'
import { randomId } from '../../protocol/envelope.js'

export interface ContentfulSubscription<Data> {
  /** Entries as the REST or GraphQL API gave them, with `sys.id` (and `__typename`). */
  data: Data
  /** @default the adapter's locale */
  locale?: string
  /** The GraphQL query, which lets the editor resolve aliases and new references. */
  query?: string | object
}

export type Post = (method: string, fields: object) => void

/** What the page has asked the editor to keep up to date. The editor does the merging. */
export function createSubscriptions(defaultLocale: string) {
  const active = new Map<unknown, { message: object; listener(data: unknown): void }>()
  let post: Post | undefined

  return {
    add<Data>(config: ContentfulSubscription<Data>, listener: (data: Data) => void) {
      const id = randomId()
      const locale = config.locale ?? defaultLocale
      const message = { id, locale, event: 'edit', config: stringify(config) }
      active.set(id, { message, listener })
      post?.('SUBSCRIBED', message)
      return () => {
        if (active.delete(id)) post?.('UNSUBSCRIBED', message)
      }
    },
    deliver(id: unknown, data: unknown) {
      if (data != null) active.get(id)?.listener(data)
    },
    open(next: Post) {
      post = next
      for (const { message } of active.values()) post('SUBSCRIBED', message)
    },
    close() {
      for (const { message } of active.values()) post?.('UNSUBSCRIBED', message)
      post = undefined
    },
  }
}

export type Subscriptions = ReturnType<typeof createSubscriptions>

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
