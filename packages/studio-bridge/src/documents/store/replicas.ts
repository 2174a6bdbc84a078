import { documentKey, isRecord, keepUnchanged, messageOf } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, DocumentValue, Snapshot } from '../../protocol/documents.js'
import { isRefusal, refuse } from '../../protocol/failures.js'
import type { DocumentSource } from './document-store.js'
import { createRetries } from './retries.js'

/** The store's copy of one document. */
export interface Replica {
  ref: DocumentRef
  /** The newest snapshot. */
  latest?: Snapshot
  /** The snapshot that `value` is built on: `latest`, unless that has to wait for a save. */
  base?: Snapshot
  /** `base` with the local edits. */
  value?: DocumentValue | null
  /** Ids of the transactions that `value` is known to include. */
  includes: Set<string>
  /** `value` has to be built again. */
  stale: boolean
  loading?: Promise<void>
  /** Why the source will not give it. */
  refusal?: string
}

export const isSnapshot = (value: unknown): value is Snapshot =>
  isRecord(value) &&
  Number.isFinite(value.revision) &&
  (value.value === null || isRecord(value.value))

export type Replicas = ReturnType<typeof createReplicas>

/** Loads documents on demand, and keeps the newest snapshot of each. */
export function createReplicas(source: DocumentSource, signal: AbortSignal, onChange: () => void) {
  const all = new Map<string, Replica>()
  const retries = createRetries(signal)

  function accept(replica: Replica, snapshot: Snapshot) {
    if (replica.latest && snapshot.revision < replica.latest.revision) return
    replica.ref.type ??= snapshot.type
    replica.latest = {
      ...snapshot,
      value: keepUnchanged(replica.value, snapshot.value),
      includes: Array.isArray(snapshot.includes) ? snapshot.includes : [],
    }
    replica.stale = true
  }

  async function request({ ref }: Replica) {
    const snapshot = await source.load({ ...ref })
    return isSnapshot(snapshot)
      ? snapshot
      : refuse(`Loading "${ref.id}" must give { id, value, revision }, with a numeric revision.`)
  }

  function load(replica: Replica): Promise<void> {
    replica.refusal = undefined
    if (replica.loading) return replica.loading
    replica.loading = retries
      .run(() => request(replica))
      .then(
        (snapshot) => accept(replica, snapshot),
        (error) => {
          if (isRefusal(error)) replica.refusal = messageOf(error)
          replica.stale = true
          throw error
        },
      )
      .finally(() => {
        replica.loading = undefined
        onChange()
      })
    // Whoever needs the document hears of a failure; merely opening it is no error.
    replica.loading.catch(() => {})
    return replica.loading
  }

  function open({ id, type, locale }: DocumentRef): Replica {
    if (!id || typeof id !== 'string') throw new TypeError('Inkpath: a document id is a string.')
    const key = documentKey({ id, locale })
    const known = all.get(key)
    const replica = known ?? { ref: { id }, includes: new Set(), stale: false }
    if (type) replica.ref.type ??= type
    if (locale) replica.ref.locale = locale
    all.set(key, replica)
    if (!known) void load(replica)
    return replica
  }

  return {
    all,
    open,
    accept,
    request,
    /** Resolves once the document has a value. A load that was refused is tried once more. */
    ready: async (replica: Replica) => (replica.base ? undefined : load(replica)),
    /** Snapshots of documents that nobody asked for are ignored. */
    receive(snapshot: Snapshot) {
      const replica = isSnapshot(snapshot) && all.get(documentKey(snapshot))
      if (!replica) return
      accept(replica, snapshot)
      onChange()
    },
    reload() {
      retries.restartAll()
      for (const replica of all.values()) void load(replica)
    },
  }
}
