import { stringify } from 'flatted'
import { randomId } from '../../protocol/random-id.js'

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
