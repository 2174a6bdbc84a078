// What an editor can do about a refused edit: try it again, or give up on the edit as a whole.

import { documentKey } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, Mutation } from '../../protocol/documents.js'
import { refuse } from '../../protocol/failures.js'
import { valueAt } from '../patches/value-at.js'
import { preferMine } from '../text/text-edits.js'
import { MOVED } from './anchors.js'
import type { DocumentHandle, PatchInput, PatchOptions, RefusedEdit } from './document-store.js'
import type { Outbox } from './outbox.js'
import { review, type Refusal } from './refusals.js'
import type { Replica, Replicas } from './replicas.js'
import { reversePatches } from './reverse-patches.js'

interface Options {
  outbox: Outbox
  replicas: Replicas
  replicasOf(mutations: Mutation[]): Replica[]
  handleOf(document: DocumentRef): DocumentHandle
  edit(mutations: Mutation[], options: PatchOptions & { tracked?: boolean }): void | Promise<void>
  mayWrite(): boolean
  /** Takes back a group, and tells whether the history still had it. */
  revert(group: string): boolean
}

export function createRecovery(options: Options) {
  const { outbox, replicas, replicasOf, handleOf, edit, mayWrite, revert } = options
  /** By their mutations, which a caller may hand to `mutate` instead of calling `retry`. */
  const dismissed = new WeakMap<object, Refusal>()

  /** The edit's documents must have loaded. */
  function retry(given: RefusedEdit) {
    outbox.update()
    const refusal = outbox.findRefusal(given)
    if (!refusal) return
    const { transaction, group, waiting, displaced } = refusal
    if (displaced) refuse(MOVED)
    if (waiting && !mayWrite()) refuse('Switch to drafts to save this edit.')
    const touched = replicasOf(transaction.mutations)
    outbox.unlist(refusal)
    if (waiting) {
      outbox.add({ ...waiting, transaction, replicas: touched, commit: 'now', sealed: true })
      return outbox.update()
    }
    // A conflict is settled only if the editor has been shown it.
    const isSettled = given.conflict && given.conflict.theirs === refusal.conflict?.theirs
    const mutations = transaction.mutations.map((mutation, index) =>
      isSettled
        ? { ...mutation, patches: preferMine(touched[index]!.value, mutation.patches).patches }
        : mutation,
    )
    // Its indexes have just been checked, unless the page's guard never let them through.
    return edit(mutations, { group, tracked: !refusal.obstacle })
  }

  function discard(given: RefusedEdit) {
    const refusal = outbox.findRefusal(given)
    if (!refusal) return
    const { group, originals = [], displaced } = refusal
    outbox.unlist(refusal)
    if (group !== undefined && revert(group)) return
    for (const { document, path, before, after } of displaced ? [] : originals) {
      const restore: PatchInput = async ({ getSnapshot }) => {
        const now = valueAt(await getSnapshot(), path)
        return reversePatches([before, after, now], { mergesText: true }, path)
      }
      // A refusal is in the state.
      handleOf(document)
        .patch(restore)
        .catch(() => {})
    }
    outbox.update()
  }

  return {
    retry,
    discard,
    dismiss(given: RefusedEdit) {
      dismissed.set(given.transaction.mutations, outbox.findRefusal(given) ?? given)
      outbox.unlist(given)
      outbox.update()
    },
    /** Refuses a dismissed edit's mutations again, if they could now reach another item. */
    checkRepeat(mutations: object) {
      const refusal = dismissed.get(mutations)
      const valueOf = (mutation: Mutation) => replicas.all.get(documentKey(mutation))?.value
      if (!refusal || !review(refusal, valueOf).displaced) return
      const { transaction, anchors } = refusal
      const touched = replicasOf(transaction.mutations)
      outbox.refuse({ transaction, anchors, replicas: touched, commit: 'now' }, MOVED)
      outbox.update()
      refuse(MOVED)
    },
  }
}
