import { attempt, createListeners, isRecord } from '@inkpath/stega-encoder/internal'
import { tabStorage } from '../../preview/tab-storage.js'
import type { Snapshots } from './snapshots.js'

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

/** The Studio reports on the whole dataset; this covers a busy one for longer than a save takes. */
const KEPT_EVENTS = 500

interface Mutation {
  documentId: unknown
  transactionId: unknown
  /** The revision that it replaced, or `null` if it made the document. */
  base: unknown
  /** Whether the document has been deleted since, as a draft is on publishing. */
  gone?: boolean
}

/** Tells from the dataset's mutation events what became of a write. */
export function createWitness(snapshots: Snapshots) {
  const changes = createListeners<void>()
  let events: Mutation[] = []

  snapshots.onMutation(({ documentId, transactionId, previousRev, transition }) => {
    const kept =
      transition === 'disappear'
        ? events.map((old) => (old.documentId === documentId ? { ...old, gone: true } : old))
        : events
    events = [...kept.slice(-KEPT_EVENTS), { documentId, transactionId, base: previousRev ?? null }]
    changes.notify()
  })

  function outcome(id: string, { bases }: Attempt): Attempt['outcome'] {
    if (events.some(({ transactionId }) => transactionId === id)) return 'applied'
    // Another write from the same revision has won, unless it made a draft that is deleted by now.
    const overtakes = ({ documentId, base, gone }: Mutation) =>
      !(gone && base === null) && bases[String(documentId)] === base
    return events.some(overtakes) ? 'overtaken' : undefined
  }

  /** Resolves with the outcome, or with `undefined` if `deadline` resolves first. */
  function wait(id: string, write: Attempt, deadline: Promise<unknown>) {
    let stop: () => void
    return new Promise<Attempt['outcome']>((resolve, reject) => {
      function check() {
        const known = outcome(id, write)
        if (known) resolve(known)
      }
      stop = changes.add(check)
      deadline.then(() => resolve(undefined), reject)
      check()
    }).finally(() => stop())
  }

  return { outcome, wait }
}
