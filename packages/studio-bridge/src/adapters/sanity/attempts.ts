import { tabStorage } from '../../preview/tab-storage.js'
import { isRecord } from '../../protocol/shapes.js'

/** What is known of a transaction that was sent to the Studio. */
export interface Attempt {
  /** The revision that each draft must have for it to apply, or `null` for no draft. */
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
const KEPT = 20

function restore(): [string, Attempt][] {
  try {
    const entries = JSON.parse(tabStorage(window).getItem(KEY) ?? '[]') as [string, Attempt][]
    return entries.filter(([, attempt]) => isRecord(attempt.bases))
  } catch {
    return []
  }
}

/** Remembers attempts across a reload, as the store does with the edits that they belong to. */
export function createAttempts() {
  let attempts = new Map(restore())
  return {
    get: (id: string) => attempts.get(id),
    set(id: string, attempt: Attempt) {
      attempts = new Map([...attempts.set(id, attempt)].slice(-KEPT))
      try {
        tabStorage(window).setItem(KEY, JSON.stringify([...attempts]))
      } catch {
        // The storage is full, so the store cannot keep its edits either.
      }
    },
  }
}
