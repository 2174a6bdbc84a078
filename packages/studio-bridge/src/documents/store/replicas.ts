import { documentKey, isRecord, keepUnchanged, messageOf } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, DocumentValue, Snapshot } from '../../protocol/documents.js'
import { isRefusal, refuse } from '../../protocol/failures.js'
import type { DocumentSource } from './document-store.js'
import { createLoadQueue } from './load-queue.js'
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
  /** When it was last opened or read. */
  usedAt: number
}

/** So many documents always stay in memory. Older ones go once they have been idle for a while. */
const KEPT_DOCUMENTS = 200
const IDLE_MS = 30_000

interface Hooks {
  onChange(): void
  /** Gives the test for documents that must stay, however long they have been idle. */
  needed(): (replica: Replica) => boolean
  onEvict(replica: Replica): void
}

export const isSnapshot = (value: unknown): value is Snapshot =>
  isRecord(value) &&
  Number.isFinite(value.revision) &&
  (value.value === null || isRecord(value.value))

export type Replicas = ReturnType<typeof createReplicas>

/** Loads documents on demand, and keeps the newest snapshot of each. */
export function createReplicas(source: DocumentSource, signal: AbortSignal, hooks: Hooks) {
  const { onChange } = hooks
  const all = new Map<string, Replica>()
  const retries = createRetries(signal)
  const inTurn = createLoadQueue(request)
  let sweep: ReturnType<typeof setTimeout> | undefined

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
      .run(() => inTurn(replica))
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

  const newestFirst = () => [...all.values()].sort((a, b) => b.usedAt - a.usedAt)

  function evict() {
    const isNeeded = hooks.needed()
    for (const replica of newestFirst().slice(KEPT_DOCUMENTS)) {
      if (Date.now() - replica.usedAt < IDLE_MS || replica.loading || isNeeded(replica)) continue
      all.delete(documentKey(replica.ref))
      hooks.onEvict(replica)
    }
  }

  function evictLater() {
    if (sweep || all.size <= KEPT_DOCUMENTS || signal.aborted) return
    sweep = setTimeout(() => {
      sweep = undefined
      evict()
      evictLater()
    }, IDLE_MS)
    // In Node, this must not keep the process running.
    ;(sweep as { unref?(): void }).unref?.()
  }
  signal.addEventListener('abort', () => clearTimeout(sweep))

  function open({ id, type, locale }: DocumentRef): Replica {
    if (!id || typeof id !== 'string') throw new TypeError('Inkpath: a document id is a string.')
    const key = documentKey({ id, locale })
    const known = all.get(key)
    const replica: Replica = known ?? { ref: { id }, includes: new Set(), stale: false, usedAt: 0 }
    replica.usedAt = Date.now()
    if (type) replica.ref.type ??= type
    if (locale) replica.ref.locale = locale
    all.set(key, replica)
    if (!known) void load(replica)
    evictLater()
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
      evict()
      for (const replica of newestFirst()) void load(replica)
    },
    /** They came from another source, so no edit may be made on them. */
    forgetSnapshots() {
      for (const replica of all.values()) replica.latest = replica.base = undefined
    },
  }
}
