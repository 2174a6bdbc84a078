// A refused edit is rolled back, and kept until the editor tries it again or discards it. Meanwhile
// its document goes on changing, so what trying again would meet is worked out anew.

import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { attempt, documentKey, isEqual } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, Mutation, Patch, Transaction } from '../../protocol/documents.js'
import { applyChecked } from '../patches/apply-patches.js'
import { at, editText } from '../patches/builders.js'
import { childOf } from '../patches/value-at.js'
import { isTextPatch, preferMine } from '../text/text-edits.js'
import { checkAnchors, indexesIn, isSameList, type Anchor } from './anchors.js'
import type { RefusedEdit } from './document-store.js'
import { onlyPatch, rewrites, type Edit } from './edit.js'

/** A field as it was before a group of edits, and as the saved ones among them left it. */
export interface Original {
  document: DocumentRef
  path: PathSegment[]
  before?: Json
  after?: Json
}

/** What the store keeps of a refused edit, besides what it shows. */
export interface Refusal extends RefusedEdit {
  anchors?: Anchor[]
  /** For `discard`, which must also work after a reload, when there is no history. */
  originals?: Original[]
  /** An edit with no owner was still on its way, and so keeps its id. */
  waiting?: Pick<Edit, 'sent'>
}

/** Whether `next` holds all the text that `last` did, for the same field. */
function continues({ mutations: next }: Transaction, { mutations: last }: Transaction) {
  const [op, lastOp] = [onlyPatch(next)?.op, onlyPatch(last)?.op]
  // An edit of a text holds only what it changed, and not the words that it began from.
  if (op?.type === 'editText' && op.from !== childOf(lastOp, 'from')) return false
  const [typed, earlier] = [childOf(op, 'value'), childOf(lastOp, 'value')]
  const isLonger = typeof typed === 'string' && typeof earlier === 'string'
  return isLonger && typed.startsWith(earlier) && rewrites(next, last)
}

/** What indexes depend on: a value without its texts. */
const outline = (value: unknown) =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === 'string' ? '' : part))

/** Whether `next` counted its indexes in a list as these patches had reshaped it. */
function buildsOn(next: Refusal, patches: Patch[], anchors: Anchor[] = []) {
  return anchors.some((anchor) => {
    const { path, items } = anchor
    const counted = next.anchors?.find((other) => isSameList(other, anchor))?.items
    if (!counted || outline(counted) === outline(items)) return false
    const within = patches
      .filter((patch) => isEqual(patch.path.slice(0, path.length), path))
      .map((patch) => at(['items', ...patch.path.slice(path.length)], patch.op))
    return outline(attempt(() => applyChecked({ items }, within).items)) === outline(counted)
  })
}

/** Typing in a block that a refused edit added can only be tried again together with that edit. */
function joinDependent(last: Refusal, next: Refusal): Refusal | undefined {
  const [mutation, added, other] = [last, next].flatMap(({ transaction }) => transaction.mutations)
  if (last.group === undefined || last.group !== next.group) return undefined
  if (!mutation || !added || other || !buildsOn(next, mutation.patches, last.anchors))
    return undefined
  const texts = mutation.patches.filter(isTextPatch)
  // The outbox has restated the later typing to hold the earlier, which now precedes it again.
  const patches = added.patches.map((patch) => {
    const earlier = texts.filter(({ path }) => isEqual(path, patch.path))
    return isTextPatch(patch) && earlier.some(({ op }) => op.from === patch.op.from)
      ? at(patch.path, editText(earlier.at(-1)!.op.value, patch.op.value))
      : patch
  })
  const mutations = [{ ...mutation, patches: [...mutation.patches, ...patches] }]
  return { ...last, transaction: { ...last.transaction, mutations } }
}

/** Typing on into a field that is refused gives one refusal, not one for each keystroke. */
export function addRefusal(refused: readonly Refusal[], next: Refusal): Refusal[] {
  const last = refused.findLast(({ group }) => group === next.group)
  const joined = last && joinDependent(last, next)
  if (joined) return refused.map((refusal) => (refusal === last ? joined : refusal))
  const isReplaced = ({ transaction, group, obstacle }: Refusal) =>
    group !== undefined && group === next.group
      ? rewrites(next.transaction.mutations, transaction.mutations)
      : // One with no group may be the preview's, which takes its refusal back from this list.
        (group === undefined || next.group !== undefined) &&
        obstacle !== 'unowned' &&
        continues(next.transaction, transaction)
  return [...refused.filter((refusal) => !isReplaced(refusal)), next]
}

/** The refusal with its `conflict` and `displaced` up to date: the same object if they were. */
export function review(refusal: Refusal, valueOf: (mutation: Mutation) => Json | undefined) {
  const { anchors, obstacle, transaction } = refusal
  let { displaced } = refusal
  let conflict: RefusedEdit['conflict']
  for (const mutation of transaction.mutations) {
    const { patches } = mutation
    const value = valueOf(mutation)
    const isUnknown = !anchors && patches.some((patch) => indexesIn(patch).length)
    if (isUnknown || obstacle === 'listChanged') displaced = true
    if (!value) continue
    for (const patch of patches) {
      const verdict = checkAnchors(anchors ?? [], documentKey(mutation), value, patch)
      // A text that has changed where it stood is merged, or else shown as a conflict.
      if (verdict === 'moved' || (verdict && !isTextPatch(patch))) displaced = true
    }
    if (patches.some(isTextPatch)) conflict ??= preferMine(value, patches).conflict
  }
  if (displaced) conflict = undefined
  const isSame = displaced === refusal.displaced && isEqual(conflict, refusal.conflict)
  return isSame ? refusal : { ...refusal, displaced, conflict }
}
