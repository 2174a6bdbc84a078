import { documentKey } from '@inkpath/stega-encoder/internal'
import type { Mutation, Snapshot, Transaction } from '../../protocol/documents.js'
import { isRefusal, refuse } from '../../protocol/failures.js'
import { at, remove, set } from '../patches/builders.js'
import { asSets, editsText, hasTexts, isTextPatch } from '../text/text-edits.js'
import { hasMoved, MOVED } from './anchors.js'
import { forStudio, type Edit } from './edit.js'
import { isSnapshot, type Replica, type Replicas } from './replicas.js'
import { createRetries } from './retries.js'
import type { StoreSource } from './store-link.js'

/** After so many outdated attempts in a row, the retries take over, with their pauses. */
const MAX_ROUNDS = 4

/** For a source that takes only `set`: the edit's texts, merged with those of these snapshots. */
function merged({ transaction }: Edit, snapshots: Snapshot[], retry: boolean): Mutation[] {
  return transaction.mutations.map((mutation, index) => {
    const { value, includes } = snapshots[index]!
    const isApplied = includes?.includes(transaction.id) || hasTexts(value, mutation.patches)
    if (!retry || !isApplied) return { ...mutation, patches: asSets(value, mutation.patches) }
    // An earlier attempt may have got through. It must not be found in conflict with itself.
    const patches = mutation.patches.map((patch) =>
      isTextPatch(patch) ? at(patch.path, set(patch.op.value)) : patch,
    )
    return { ...mutation, patches }
  })
}

/**
 * The list has changed since the last attempt, perhaps through that very attempt. So its id is sent
 * with a patch that cannot apply: the source says "saved" if it has the id, and refuses if not.
 */
function withoutTarget({ transaction, anchors }: Edit): Transaction {
  const mutations = transaction.mutations.map((mutation) => {
    const list = anchors!.find(({ document }) => document === documentKey(mutation))
    return { ...mutation, patches: list ? [at(list.path, remove({ _key: transaction.id }))] : [] }
  })
  return { ...transaction, mutations }
}

const onCondition = (transaction: Transaction, snapshots: Snapshot[]): Transaction => ({
  ...transaction,
  mutations: transaction.mutations.map((mutation, index) => ({
    ...mutation,
    ifRevision: snapshots[index]!.revision,
  })),
})

/** Sends edits to the source, under the same id until there is an answer. */
export function createSaves(source: StoreSource, replicas: Replicas, signal: AbortSignal) {
  const retries = createRetries(signal)
  const mustMerge = (edit: Edit) => !source.mergesText && editsText(edit.transaction.mutations)
  const loadAll = (edit: Edit) => Promise.all(edit.replicas.map(replicas.request))

  /** A source that answers without the document is asked for it. */
  async function snapshotAfter(replica: Replica, answer?: Snapshot[]) {
    const given = (Array.isArray(answer) ? answer : []).findLast(
      (snapshot) => isSnapshot(snapshot) && documentKey(snapshot) === documentKey(replica.ref),
    )
    try {
      return given ?? (await replicas.request(replica))
    } catch (error) {
      // The write went through, so this must not pass for its refusal.
      if (isRefusal(error)) return undefined
      throw error
    }
  }

  /** `snapshots` are what its texts are merged with, and its indexes checked against. */
  async function send(edit: Edit, retry: boolean, snapshots?: Snapshot[]) {
    let { transaction } = edit
    let moved = false
    if (snapshots) {
      moved = transaction.mutations.some((mutation, index) =>
        hasMoved(edit.anchors, documentKey(mutation), snapshots[index]!.value, mutation.patches),
      )
      if (moved && !retry) refuse(MOVED)
      if (moved) transaction = withoutTarget(edit)
      else if (mustMerge(edit))
        transaction = { ...transaction, mutations: merged(edit, snapshots, retry) }
      if (!moved && source.checksRevision) transaction = onCondition(transaction, snapshots)
    }
    if (edit.ended) refuse('The edit waits for another studio.')
    if (source.studio) transaction = forStudio(edit, transaction)
    try {
      return await source.save(retry ? { ...transaction, retry } : transaction)
    } catch (error) {
      if (moved && isRefusal(error)) refuse(MOVED)
      throw error
    }
  }

  /** An edit that was turned away because its documents have changed is sent again. */
  async function sendOnLatest(edit: Edit, retry: boolean, first: Snapshot[]) {
    let snapshots = first
    for (let round = 0; round < MAX_ROUNDS; round++) {
      try {
        return await send(edit, retry, snapshots)
      } catch (error) {
        if (!source.checksRevision || !isRefusal(error) || edit.ended) throw error
        const seen = snapshots
        snapshots = await loadAll(edit)
        if (snapshots.every(({ revision }, index) => revision === seen[index]!.revision))
          throw error
      }
    }
    throw new Error('Others keep changing the document.')
  }

  async function attempt(edit: Edit, retry: boolean) {
    const needsSnapshots = mustMerge(edit) || (edit.anchors && (retry || source.checksRevision))
    // Whatever made the last attempt fail may also have kept others' changes from us.
    const known = !retry && source.subscribe && edit.replicas.every(({ latest }) => latest)
    const latest = known && edit.replicas.map((replica) => replica.latest!)
    const answer = await (needsSnapshots && !edit.ended
      ? sendOnLatest(edit, retry, latest || (await loadAll(edit)))
      : send(edit, retry))
    return Promise.all(edit.replicas.map((replica) => snapshotAfter(replica, answer)))
  }

  /** Resolves to a snapshot that includes the edit, for each of its replicas. */
  function save(edit: Edit, onFailure: (message: string) => void) {
    // An edit with no `bases` came from an earlier page or store, which may have sent it already.
    let attempts = edit.bases ? 0 : 1
    return retries.run(() => attempt(edit, attempts++ > 0), onFailure)
  }

  return { save, resend: retries.restartAll }
}
