// A store holds a replica of each document: the source's last snapshot, with the edits in the outbox
// laid over it. An edit leaves the outbox when the source saves or refuses it, and is sent under the
// same id until then. The preview's store has the studio's store as its source, and that the CMS.

import { documentKey, messageOf } from '@inkpath/stega-encoder/internal'
import { refuse } from '../../protocol/failures.js'
import type { DocumentRef, DocumentValue, Mutation, Patch } from '../../protocol/documents.js'
import { randomId } from '../../protocol/envelope.js'
import { readMutations } from '../patches/read-patches.js'
import { valueAt } from '../patches/value-at.js'
import type {
  DocumentHandle,
  DocumentSource,
  DocumentStore,
  PatchOptions,
  RefusedEdit,
  StoreOptions,
} from './document-store.js'
import type { Edit } from './edit.js'
import { createHistory, type Change } from './history.js'
import { createJournal } from './journal.js'
import { createNotifier } from './notifier.js'
import { createOutbox } from './outbox.js'
import { patchDocument } from './rebase.js'
import { createReplicas, type Replica } from './replicas.js'
import { closed } from './retries.js'
import { createTurns } from './turns.js'

/** Has the last word on what a store's own callers may write. */
interface StoreGuard {
  /** Says why these patches are refused, if they are. */
  check(
    document: DocumentRef,
    patches: Patch[],
    before: DocumentValue,
    after: DocumentValue,
  ): Omit<RefusedEdit, 'transaction'> | undefined
  allowsUndo(): boolean
}

/** Shows edits at once, saves each exactly once, and keeps them on top of others' changes. */
export function createDocumentStore(
  source: DocumentSource,
  storeOptions: StoreOptions = {},
): DocumentStore {
  return createGuardedStore(source, storeOptions, {
    check: () => undefined,
    allowsUndo: () => true,
  })
}

export function createGuardedStore(
  source: DocumentSource,
  storeOptions: StoreOptions,
  guard: StoreGuard,
): DocumentStore {
  const lifetime = new AbortController()
  const { signal } = lifetime
  const handles = new Map<Replica, DocumentHandle>()
  const notify = () => signal.aborted || notifier.notify()

  const replicas = createReplicas(source, signal, () => outbox.update())
  // A mutation's own `type` is not its document's.
  const replicasOf = (mutations: Mutation[]) =>
    mutations.map(({ id, locale }) => replicas.open({ id, locale }))
  const turns = createTurns(notify)
  const history = createHistory((mutations, reverses) => {
    // Undoing among edits that wait for `commit()` must not save them.
    const edits = replicasOf(mutations).flatMap(outbox.editsOf)
    const commit = edits.at(-1)?.commit !== 'manual'
    const changes = enqueue(readMutations(mutations), { commit, reverses })
    outbox.rebaseAll()
    return changes
  })
  const outbox = createOutbox({
    source,
    replicas,
    signal,
    journal: createJournal(storeOptions),
    onDrop: history.forget,
    onUpdate: notify,
  })
  const notifier = createNotifier(replicas.all, () => {
    const status = outbox.status()
    if (status.saving === 'saved' && turns.isWaiting()) status.saving = 'unsaved'
    return { ...status, ...history.status() }
  })

  /** Adds an edit to the outbox, or to the refused ones if it cannot apply. */
  function enqueue(
    mutations: Mutation[],
    options: PatchOptions & Pick<Edit, 'reverses'>,
    judge?: StoreGuard,
  ): Change[] {
    const { commit = true, group, reverses } = options
    if (signal.aborted) throw closed()
    const debounce = commit && commit !== true ? (commit.debounce ?? 0) : undefined
    const edit: Edit = {
      transaction: { id: randomId(), mutations },
      replicas: replicasOf(mutations),
      commit: commit === true ? 'now' : commit ? 'debounced' : 'manual',
      group,
      reverses,
    }
    const values = new Map<Replica, Change['after']>()
    let objection: ReturnType<StoreGuard['check']>
    try {
      edit.replicas.forEach((replica, index) => {
        const { ref, value, refusal } = replica
        if (value === undefined) refuse(refusal ?? `The document "${ref.id}" did not load.`)
        const { patches } = mutations[index]!
        const after = patchDocument(ref.id, values.get(replica) ?? value, patches)
        objection = judge?.check(ref, patches, value!, after)
        if (objection) refuse(objection.message)
        values.set(replica, after)
      })
    } catch (error) {
      outbox.refuse(edit, messageOf(error), objection)
      outbox.update()
      throw error
    }
    const added = outbox.add(edit, debounce)
    return [...values].map(([replica, after]) => {
      return { edit: added, replica, before: replica.value!, after }
    })
  }

  /** Synchronous once the documents are loaded, as a controlled input needs it to be. */
  function edit(checked: Mutation[], options: PatchOptions): void | Promise<void> {
    const mutations = checked.filter(({ patches }) => patches.length)
    if (!mutations.length) return
    const apply = () => {
      history.record(mutations, enqueue(mutations, options, guard), options.group)
      outbox.update()
    }
    const touched = replicasOf(mutations)
    if (touched.every(({ base }) => base)) return apply()
    return Promise.allSettled(touched.map(replicas.ready)).then(apply)
  }

  function createHandle(replica: Replica): DocumentHandle {
    const { id, locale } = replica.ref
    const read = (patches: unknown) => readMutations([{ type: 'patch', id, locale, patches }])
    const getSnapshot = async () => {
      await replicas.ready(replica)
      return replica.value ?? null
    }
    return {
      id,
      get: (path = []) => valueAt(replica.value, path),
      getSnapshot,
      async patch(input, options = {}) {
        if (typeof input === 'function') {
          return turns.take([replica], async () =>
            edit(read(await input({ getSnapshot })), options),
          )
        }
        const mutations = read(input)
        return turns.take([replica], () => edit(mutations, options))
      },
      async commit() {
        let saved: unknown[] = []
        await turns.take([replica], () => {
          const edits = outbox.editsOf(replica)
          for (const edit of edits) edit.commit = 'now'
          saved = edits.map(({ transaction }) => outbox.outcomes.of(transaction.id))
          outbox.update()
        })
        await Promise.all(saved)
      },
    }
  }

  function rewind(change: () => void) {
    if (signal.aborted) return
    change()
    outbox.update()
  }

  const unsubscribe = source.subscribe?.(replicas.receive, () => {
    replicas.reload()
    outbox.resend()
  })
  outbox.restore()

  return {
    getDocument(document) {
      const replica = replicas.open(typeof document === 'string' ? { id: document } : document)
      if (!handles.has(replica)) handles.set(replica, createHandle(replica))
      return handles.get(replica)!
    },
    async mutate(input, options = {}) {
      const mutations = readMutations(input)
      return turns.take(replicasOf(mutations), () => edit(mutations, options))
    },
    async submit({ id, mutations: input, retry }) {
      if (signal.aborted) throw closed()
      if (!id || typeof id !== 'string') refuse('A transaction needs an id, as a string.')
      const known = outbox.outcomes.of(id)
      if (known) return known
      const mutations = readMutations(input)
      if (!mutations.length) return
      const touched = replicasOf(mutations)
      const transaction = { id, mutations }
      const values = new Map(touched.map((replica) => [replica, replica.value]))
      const edit: Edit = {
        transaction,
        replicas: touched,
        commit: 'now',
        sealed: true,
        sent: retry,
      }
      outbox.add(edit)
      outbox.rebaseAll()
      const changes = [...values].flatMap(([replica, before]) =>
        before && replica.value ? { edit, replica, before, after: replica.value } : [],
      )
      if (!edit.ended) history.record(mutations, changes)
      outbox.update()
      return outbox.outcomes.of(id)
    },
    includes: (document, id) =>
      outbox.outcomes.isSaved(id) ||
      replicas.all.get(documentKey(document))?.includes.has(id) === true,
    savedValue: (document) => replicas.all.get(documentKey(document))?.base?.value,
    onChange: notifier.onChange,
    get state() {
      return notifier.getState()
    },
    onState: notifier.onState,
    undo: () => void (guard.allowsUndo() && rewind(history.undo)),
    redo: () => void (guard.allowsUndo() && rewind(history.redo)),
    revert: (group) =>
      rewind(() => {
        outbox.discard(group)
        history.revert(group)
      }),
    dismiss: outbox.dismiss,
    destroy() {
      if (signal.aborted) return
      unsubscribe?.()
      lifetime.abort()
    },
  }
}
