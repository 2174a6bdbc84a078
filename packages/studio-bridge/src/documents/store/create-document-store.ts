// A store holds a replica of each document: the source's last snapshot, with the edits in the outbox
// laid over it. An edit leaves the outbox when the source saves or refuses it, and is sent under the
// same id until then. The preview's store has the studio's store as its source, and that the CMS.

import {
  attempt,
  createListeners,
  documentKey,
  isEqual,
  messageOf,
} from '@inkpath/stega-encoder/internal'
import { refuse } from '../../protocol/failures.js'
import type { DocumentRef, DocumentValue, Mutation, Patch } from '../../protocol/documents.js'
import { randomId } from '../../protocol/envelope.js'
import { at, set } from '../patches/builders.js'
import { readLists, readMutations } from '../patches/read-patches.js'
import { valueAt } from '../patches/value-at.js'
import { anchorsFrom, anchorsOf, firstAnchors, hasMoved, MOVED } from './anchors.js'
import type {
  DocumentHandle,
  DocumentSource,
  DocumentStore,
  PatchOptions,
  RefusedEdit,
  StoreOptions,
} from './document-store.js'
import type { Edit } from './edit.js'
import { flush, isOwn } from './flush.js'
import { createHistory, type Change } from './history.js'
import { createJournal } from './journal.js'
import { createNotifier } from './notifier.js'
import { createOutbox } from './outbox.js'
import { patchDocument } from './rebase.js'
import { createRecovery } from './recovery.js'
import { createReplicas, type Replica } from './replicas.js'
import { closed } from './retries.js'
import { withLink, type StoreSource } from './store-link.js'
import { createTurns } from './turns.js'
import { createUndo } from './undo.js'
import { guardUnloading } from './unloading.js'

interface EditOptions extends PatchOptions, Pick<Edit, 'reverses' | 'step'> {
  /** A draft's field. Indexes beneath it were counted in the store's value, not in the page. */
  within?: Patch['path']
  /** The document as the caller last saw it, if it may have changed since. */
  madeOn?: Replica['value']
  /** Its indexes are known to be right in the store's value, whatever the page shows. */
  tracked?: boolean
}

/** Has the last word on what a store's own callers may write. */
interface StoreGuard {
  /** Says why these patches are refused, if they are. */
  check(
    document: DocumentRef,
    patches: Patch[],
    before: DocumentValue,
    after: DocumentValue,
    tracked?: boolean,
  ): Omit<RefusedEdit, 'transaction'> | undefined
  isStale(document: DocumentRef, path: Patch['path']): boolean
  allowsUndo(): boolean
}

/** Shows edits at once, saves each exactly once, and keeps them on top of others' changes. */
export function createDocumentStore(
  source: DocumentSource,
  storeOptions: StoreOptions = {},
): DocumentStore {
  return createGuardedStore(source, storeOptions, {
    check: () => undefined,
    isStale: () => false,
    allowsUndo: () => true,
  })
}

export function createGuardedStore(
  source: StoreSource,
  storeOptions: StoreOptions,
  guard: StoreGuard,
): DocumentStore {
  const lifetime = new AbortController()
  const { signal } = lifetime
  const handles = new WeakMap<Replica, DocumentHandle>()
  const updates = createListeners()
  const evictions = createListeners<DocumentRef>()
  const keepers = new Set<(document: DocumentRef) => boolean>()
  /** Why what an input shows cannot be written, for each that has such a value. */
  const heldBack = new Map<unknown, string>()
  let preview = { typing: false, refused: false }

  function notify() {
    if (signal.aborted) return
    notifier.notify()
    updates.notify()
  }

  const replicas = createReplicas(source, signal, {
    onChange: () => outbox.update(),
    onEvict: ({ ref }) => evictions.notify(ref),
    needed() {
      const undoable = history.replicas()
      return (replica): boolean =>
        undoable.has(replica) ||
        turns.has(replica) ||
        outbox.editsOf(replica).length > 0 ||
        [...keepers].some((keeps) => keeps(replica.ref))
    },
  })
  // A mutation's own `type` is not its document's.
  const replicasOf = (mutations: Mutation[]) =>
    mutations.map(({ id, locale }) => replicas.open({ id, locale }))
  const turns = createTurns(notify)
  const history = createHistory(applyReversal, () => source.studio?.tops())
  function applyReversal(mutations: Mutation[], about: EditOptions): Change[] {
    // Undoing among edits that wait for `commit()` must not save them.
    const edits = replicasOf(mutations).flatMap(outbox.editsOf)
    const commit = edits.at(-1)?.commit !== 'manual'
    const changes = enqueue(readMutations(mutations), { ...about, commit })
    outbox.rebaseAll()
    return changes
  }
  const outbox = createOutbox({
    source,
    replicas,
    signal,
    journal: createJournal(storeOptions),
    history,
    onUpdate: notify,
  })
  const undo = createUndo(source, history, outbox)

  function ownState() {
    const status = outbox.status()
    if (status.saving === 'saved' && turns.isWaiting()) status.saving = 'unsaved'
    return { ...status, ...undo.status() }
  }
  const notifier = createNotifier(replicas.all, () => {
    const state = ownState()
    const isHeld = [...replicas.all.values()].some(({ latest }) => latest?.held)
    if ((preview.typing || isHeld) && state.saving === 'saved') state.saving = 'unsaved'
    return preview.refused ? { ...state, refusedInPreview: true } : state
  })

  /** Adds an edit to the outbox, or to the refused ones if it cannot apply. */
  function enqueue(mutations: Mutation[], options: EditOptions, judge?: StoreGuard): Change[] {
    const { commit = true, group, reverses, step, within, madeOn, tracked } = options
    if (signal.aborted) throw closed()
    const debounce = commit && commit !== true ? (commit.debounce ?? 0) : undefined
    const edit: Edit = {
      transaction: { id: randomId(), mutations },
      replicas: replicasOf(mutations),
      commit: commit === true ? 'now' : commit ? 'debounced' : 'manual',
      group,
      reverses,
      step,
    }
    const values = new Map<Replica, Change['after']>()
    let objection: ReturnType<StoreGuard['check']>
    try {
      edit.replicas.forEach((replica, index) => {
        const { ref, value, refusal } = replica
        if (value === undefined) refuse(refusal ?? `The document "${ref.id}" did not load.`)
        const { patches } = mutations[index]!
        const anchors = anchorsOf(documentKey(ref), madeOn ?? value, patches)
        if (anchors.length) edit.anchors = firstAnchors([...(edit.anchors ?? []), ...anchors])
        if (madeOn && hasMoved(anchors, documentKey(ref), value, patches)) {
          objection = { obstacle: 'listChanged', message: MOVED }
          refuse(MOVED)
        }
        const after = patchDocument(ref.id, values.get(replica) ?? value, patches)
        const judged = within ? [at(within, set(valueAt(after, within)))] : patches
        objection = judge?.check(ref, judged, value!, after, tracked)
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

  /** Calls `use` once these documents have loaded: at once if they have, as an input needs it. */
  function whenLoaded(touched: Replica[], use: () => void): void | Promise<void> {
    const owner = outbox.followOwner()
    if (touched.every(({ base }) => base)) return use()
    return Promise.allSettled(touched.map(replicas.ready)).then(() => {
      if (owner && owner !== outbox.followOwner()) refuse('Another studio has connected.')
      use()
    })
  }

  function edit(checked: Mutation[], options: EditOptions): void | Promise<void> {
    const mutations = checked.filter(({ patches }) => patches.length)
    if (!mutations.length) return
    return whenLoaded(replicasOf(mutations), () => {
      history.record(mutations, enqueue(mutations, options, guard), options)
      undo.forgetSkipped()
      outbox.update()
    })
  }

  const recovery = createRecovery({
    outbox,
    replicas,
    replicasOf,
    edit,
    handleOf: (document): DocumentHandle => store.getDocument(document),
    mayWrite: () => guard.allowsUndo(),
    revert(group) {
      const isKnown = history.hasGroup(group)
      if (isKnown) undo.revert(group)
      return isKnown
    },
  })

  /** A handle outlasts its document's time in memory, and then loads it again. */
  function createHandle(ref: DocumentRef): DocumentHandle {
    const { id, locale } = ref
    const open = () => replicas.open(ref)
    const read = (patches: unknown) => readMutations([{ type: 'patch', id, locale, patches }])
    const getSnapshot = async () => {
      const replica = open()
      await replicas.ready(replica)
      return replica.value ?? null
    }
    return {
      id,
      get: (path = []) => valueAt(open().value, path),
      getSnapshot,
      async patch(input, options = {}) {
        if (typeof input === 'function') {
          return turns.take([open()], async () => {
            let madeOn = open().value
            const patches = await input({ getSnapshot: async () => (madeOn = await getSnapshot()) })
            return edit(read(patches), { ...options, madeOn })
          })
        }
        const mutations = read(input)
        return turns.take([open()], () => edit(mutations, options))
      },
      async commit() {
        const replica = open()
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

  const unsubscribe = source.subscribe?.(replicas.receive, () => {
    outbox.followOwner()
    replicas.reload()
    outbox.resend()
    outbox.update()
  })
  outbox.start()
  guardUnloading(storeOptions, signal, {
    hurry: outbox.hurry,
    // What a CMS's form holds is that form's to guard.
    isSaved: () => !preview.typing && ownState().saving === 'saved',
  })
  const mayRewind = () => !signal.aborted && guard.allowsUndo()

  const store: DocumentStore = {
    getDocument(document) {
      const replica = replicas.open(typeof document === 'string' ? { id: document } : document)
      if (!handles.has(replica)) handles.set(replica, createHandle(replica.ref))
      return handles.get(replica)!
    },
    async mutate(input, options = {}) {
      recovery.checkRepeat(input)
      const mutations = readMutations(input)
      return turns.take(replicasOf(mutations), () => edit(mutations, options))
    },
    async submit({ id, mutations: input, retry: sent, step, lists }) {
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
        sent,
      }
      const counted = readLists(lists)
      const anchors = touched.flatMap(({ ref, value }, index) => [
        ...anchorsFrom(counted, mutations[index]!),
        ...(value ? anchorsOf(documentKey(ref), value, mutations[index]!.patches) : []),
      ])
      if (anchors.length) edit.anchors = firstAnchors(anchors)
      outbox.add(edit)
      outbox.rebaseAll()
      const changes = [...values].flatMap(([replica, before]) =>
        before && replica.value ? { edit, replica, before, after: replica.value } : [],
      )
      if (!edit.ended && step) history.follow(step, changes)
      else if (!edit.ended) history.record(mutations, changes)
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
    undo: () => void (mayRewind() && undo.travel('undo')),
    redo: () => void (mayRewind() && undo.travel('redo')),
    revert: (group) => void (signal.aborted || undo.revert(group)),
    async retry(refused) {
      if (signal.aborted) throw closed()
      const touched = replicasOf(refused.transaction.mutations)
      return turns.take(touched, () => whenLoaded(touched, () => recovery.retry(refused)))
    },
    discard: (refused) => void (signal.aborted || recovery.discard(refused)),
    dismiss: recovery.dismiss,
    async flush() {
      if (signal.aborted) throw closed()
      await flush({ state: ownState, commitAll: outbox.commitAll, onUpdate: updates.add })
      const [reason] = heldBack.values()
      if (reason) refuse(`An edit was not saved. ${reason}`)
    },
    destroy() {
      if (signal.aborted) return
      unsubscribe?.()
      lifetime.abort()
    },
  }

  return withLink(store, {
    latest: (document) => replicas.all.get(documentKey(document))?.latest,
    onUpdate: updates.add,
    refresh: notify,
    unsent: () => ({
      any: outbox.hasUnsent() || turns.isWaiting(),
      transactions: outbox.transferable(),
      refused: heldBack.size > 0 || ownState().refused.some(isOwn),
    }),
    hurry: outbox.hurry,
    handOver: outbox.handOver,
    hearPreview(next) {
      if (isEqual(next, preview)) return
      preview = next
      notify()
    },
    listRefused({ id, mutations: input }, message) {
      const mutations = attempt(() => readMutations(input))
      if (!mutations?.length || signal.aborted) return
      const transaction = { id, mutations }
      if (outbox.findRefusal({ transaction, message })) return
      outbox.refuse({ transaction, replicas: replicasOf(mutations), commit: 'now' }, message)
      outbox.update()
    },
    holdBack(input, reason) {
      if (reason === heldBack.get(input)) return
      if (reason) heldBack.set(input, reason)
      else heldBack.delete(input)
      notify()
    },
    isStale: (document, path) => guard.isStale(document, path),
    tops: history.tops,
    travel(direction) {
      const { skipped } = history.travel(direction)
      outbox.update()
      return skipped
    },
    keep(isNeeded) {
      keepers.add(isNeeded)
      return () => void keepers.delete(isNeeded)
    },
    onEvict: evictions.add,
  })
}
