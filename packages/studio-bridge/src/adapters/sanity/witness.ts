import { createListeners } from '@inkpath/stega-encoder/internal'
import type { Attempt } from './attempts.js'
import type { Snapshots } from './snapshots.js'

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
