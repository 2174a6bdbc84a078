import { attempt, isRecord } from '@inkpath/stega-encoder/internal'
import { tabStorage } from '../../preview/tab-storage.js'

/** What is known of a transaction that was sent to the Studio. */
export interface Attempt {
  /** The revision that each document must have for it to apply, or `null` for no draft. */
  bases: Record<string, string | null>
  /** The documents that it was worked out from. Without a draft, only these show a publish. */
  from: string
  /** `overtaken`: another write took one of the `bases`, so this one never will. */
  outcome?: 'applied' | 'overtaken'
  /** How often it went unanswered. */
  silences: number
}

const KEY = 'inkpath:sanity:attempts'

/** The store sends one transaction at a time, so only the last few are ever asked about. */
const KEPT_ATTEMPTS = 20

function restore(): [string, Attempt][] {
  const entries = JSON.parse(tabStorage(window).getItem(KEY) ?? '[]') as [string, Attempt][]
  return entries.filter(([, { bases }]) => isRecord(bases))
}

/** Remembers attempts across a reload, as the store does with the edits that they belong to. */
export function createAttempts() {
  let attempts = new Map(attempt(restore))
  return {
    get: (id: string) => attempts.get(id),
    set(id: string, latest: Attempt) {
      attempts = new Map([...attempts.set(id, latest)].slice(-KEPT_ATTEMPTS))
      // If the storage is full, the store cannot keep its edits either.
      attempt(() => tabStorage(window).setItem(KEY, JSON.stringify([...attempts])))
    },
  }
}
