import type { FieldNode } from '@inkpath/stega-encoder'
import { attempt, fieldKey } from '@inkpath/stega-encoder/internal'
import { tabStorage } from '@inkpath/studio-bridge'

const STORAGE_KEY = 'inkpath:typed'
const MAX_VALUES = 200
const MAX_STORED_FIELDS = 20

/** What is known of a field that has changed while the page was open. */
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

/** Outlives a reload, the default refresh: that too may bring back an older value. */
export function createHistories(signal: AbortSignal) {
  // With storage full or spoilt, an older value merely stays until the next refresh.
  const read = () =>
    new Map<string, FieldHistory>(JSON.parse(tabStorage(window).getItem(STORAGE_KEY)!))
  const histories = attempt(read) ?? new Map<string, FieldHistory>()

  function save() {
    const recent = JSON.stringify([...histories].slice(-MAX_STORED_FIELDS))
    if (histories.size) attempt(() => tabStorage(window).setItem(STORAGE_KEY, recent))
  }
  // Both, because iOS sends no `beforeunload`, and `pagehide` comes too late for a frame with no
  // storage, whose entries have to be in `window.name` before the next page starts.
  for (const type of ['pagehide', 'beforeunload']) addEventListener(type, save, { signal })

  return {
    get: (node: FieldNode) => histories.get(fieldKey(node)),
    /** Makes it the most recent one. */
    open(node: FieldNode): FieldHistory {
      const key = fieldKey(node)
      const history = histories.get(key) ?? { values: [], prefixes: [''], suffixes: [''] }
      histories.delete(key)
      histories.set(key, history)
      return history
    },
  }
}
