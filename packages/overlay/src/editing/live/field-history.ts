import type { FieldNode } from '@inkpath/stega-encoder'
import { fieldKey } from '@inkpath/stega-encoder/internal'
import { handOver } from './hand-over.js'

const MAX_VALUES = 200

/** What is known of a field whose changes the site has yet to render. */
export interface FieldHistory {
  /** Oldest first. A slow refresh may bring back any of them. */
  values: string[]
  /** Static text that was found before the value. */
  prefixes: string[]
  /** And after it. */
  suffixes: string[]
}

export function remember({ values }: FieldHistory, value: string) {
  if (values.at(-1) !== value) values.push(value)
  // The first stays: with nothing saved yet, it is what the site goes on rendering.
  if (values.length > MAX_VALUES) values.splice(1, 1)
}

export type Histories = ReturnType<typeof createHistories>

/** Kept in memory, and in storage only across a refresh that reloads: it too may be slow. */
export function createHistories(signal: AbortSignal, isRefreshing: () => boolean) {
  const histories = new Map<string, FieldHistory>()
  const inherited = new Map(
    handOver<[string, FieldHistory]>('inkpath:typed', signal, () =>
      isRefreshing() ? [...histories] : [],
    ).filter((entry) => Array.isArray(entry) && Array.isArray(entry[1]?.values)),
  )
  const get = (node: FieldNode) => histories.get(fieldKey(node)) ?? inherited.get(fieldKey(node))

  return {
    get,
    open(node: FieldNode): FieldHistory {
      const history = get(node) ?? { values: [], prefixes: [''], suffixes: [''] }
      histories.set(fieldKey(node), history)
      return history
    },
    forget(node: FieldNode) {
      histories.delete(fieldKey(node))
      inherited.delete(fieldKey(node))
    },
  }
}
