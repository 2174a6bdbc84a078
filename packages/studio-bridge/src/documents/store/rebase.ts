import { documentKey, keepUnchanged, messageOf } from '@inkpath/stega-encoder/internal'
import { refuse } from '../../protocol/failures.js'
import type { DocumentValue, Patch, Snapshot } from '../../protocol/documents.js'
import { applyChecked } from '../patches/apply-patches.js'
import { isTextPatch, textAt } from '../text/text-edits.js'
import { anchorsOf, followItems, hasMoved, MOVED } from './anchors.js'
import { isRepeatable, onlyWrites, type Edit } from './edit.js'
import type { Replica } from './replicas.js'

export function patchDocument(id: string, value: Replica['value'], patches: Patch[]) {
  if (!value) refuse(`The document "${id}" does not exist. Someone may have deleted it.`)
  return applyChecked(value, patches)
}

const patchesOf = ({ transaction, replicas }: Edit, replica: Replica) =>
  transaction.mutations.flatMap(({ patches }, index) =>
    replicas[index] === replica ? patches : [],
  )

/** Whether they only change texts, each of which still reads as it did before. */
const lacksTyping = (value: Snapshot['value'], patches: Patch[]) =>
  patches.every((patch) => isTextPatch(patch) && textAt(value, patch) === patch.op.from)

/** Whether showing the edit on top of this snapshot could show it twice. */
function mayRepeat(edit: Edit, replica: Replica, snapshot: Snapshot, value = snapshot.value) {
  const { sent, bases, transaction } = edit
  return (
    sent &&
    !bases?.includes(snapshot) &&
    !snapshot.includes?.includes(transaction.id) &&
    !isRepeatable(transaction) &&
    !lacksTyping(value, patchesOf(edit, replica))
  )
}

/** Aims a waiting write at its item, if others have moved that. */
function keepAimed(edit: Edit, value: DocumentValue | null) {
  const { anchors, sent, transaction } = edit
  const [mutation, other] = transaction.mutations
  if (!anchors || sent || !mutation || other || !onlyWrites([mutation])) return
  const document = documentKey(mutation)
  if (!hasMoved(anchors, document, value, mutation.patches)) return
  const patches = mutation.patches.flatMap(({ path, op }) => {
    const followed = followItems(anchors, document, value, path)
    return followed ? { path: followed, op } : []
  })
  if (patches.length < mutation.patches.length) return
  edit.transaction = { ...transaction, mutations: [{ ...mutation, patches }] }
  edit.anchors = anchorsOf(document, value, patches)
}

/**
 * Builds a document's value from its snapshot and its edits, oldest first. If one of those can
 * no longer apply, it changes nothing and names that edit.
 */
export function rebase(replica: Replica, edits: Edit[]): [Edit, string] | undefined {
  const { latest, refusal } = replica
  if (!latest) {
    const unsent = edits.find(({ sent }) => !sent)
    return unsent && refusal !== undefined ? [unsent, refusal] : undefined
  }

  // A snapshot that may or may not include the save under way waits for that save's reply.
  const [saving] = edits
  const waits = saving && replica.base && mayRepeat(saving, replica, latest)
  const base = waits && !mayRepeat(saving, replica, replica.base!) ? replica.base! : latest

  const includes = new Set(base.includes)
  let value: DocumentValue | null = base.value
  /** Later edits may depend on one that is not shown, so they cannot be judged yet. */
  const hidden = new Set<string>()
  for (const edit of edits) {
    if (!hidden.size) keepAimed(edit, value)
    const { id } = edit.transaction
    if (includes.has(id)) continue
    if (mayRepeat(edit, replica, base, value) || (edit.reverses && hidden.has(edit.reverses))) {
      hidden.add(id)
      continue
    }
    const patches = patchesOf(edit, replica)
    try {
      const before = value
      if (hasMoved(edit.anchors, documentKey(replica.ref), before, patches)) refuse(MOVED)
      value = patchDocument(replica.ref.id, before, patches)
      ;(edit.shown ??= new Map()).set(replica, { before: before!, after: value })
      includes.add(id)
    } catch (error) {
      if (!edit.sent && !hidden.size) return [edit, messageOf(error)]
      hidden.add(id)
    }
  }
  Object.assign(replica, { base, includes, value: keepUnchanged(replica.value, value) })
  return undefined
}
