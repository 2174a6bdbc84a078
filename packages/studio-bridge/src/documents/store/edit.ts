import { documentKey, isEqual } from '@inkpath/stega-encoder/internal'
import type { Mutation, Patch, Snapshot, Transaction } from '../../protocol/documents.js'
import type { RefusedEdit } from './document-store.js'
import type { Replica } from './replicas.js'

/** A transaction that is not yet known to be saved. */
export interface Edit {
  transaction: Transaction
  /** The document of each mutation, in the same order. */
  replicas: Replica[]
  commit: 'now' | 'debounced' | 'manual'
  group?: string
  /** The id of the edit that this one takes back. If that is never saved, neither is this. */
  reverses?: string
  /** It has left the outbox. */
  ended?: boolean
  /** Others know its id, so its content must not change. */
  sealed?: boolean
  /** It may already be applied, so only the source can refuse it. */
  sent?: boolean
  /** Snapshots from before it was first sent, which cannot include it. */
  bases?: (Snapshot | undefined)[]
}

/** Keeps a long run of uncommitted edits well under the limits of one transaction. */
const MAX_MERGED_PATCHES = 1000

/** Whether applying it a second time changes nothing. */
export const isRepeatable = ({ mutations }: Transaction) =>
  mutations.every(({ patches }) =>
    patches.every(({ op }) => ['set', 'setIfMissing', 'assign'].includes(op.type)),
  )

export const overwrites = (next: Patch | undefined, last: Patch | undefined) =>
  next?.op.type === 'set' && last?.op.type === 'set' && isEqual(next.path, last.path)

/** The patch of mutations that consist of just one. */
export function onlyPatch(mutations: Mutation[]): Patch | undefined {
  const [first, second] = mutations.flatMap(({ patches }) => patches)
  return second ? undefined : first
}

/** Of a run of `set`s to one field, only the last is kept. */
export function joinPatches(patches: Patch[]): Patch[] {
  return patches.filter((patch, index) => !overwrites(patches[index + 1], patch))
}

/** Adds `next` to `last`, if they can be one transaction. */
export function mergeInto(last: Edit, next: Edit): boolean {
  const [mutation, ...others] = last.transaction.mutations
  const added = next.transaction.mutations
  if (!mutation || others.length || added.length > 1) return false
  if ([last, next].some(({ sealed, reverses }) => sealed || reverses)) return false
  if (last.group !== next.group) return false

  // Keystrokes that queue up behind a slow save need no save each.
  const joins =
    last.commit !== 'now' ||
    (next.commit === 'now' && overwrites(onlyPatch(added), onlyPatch([mutation])))
  const patches = joinPatches([...mutation.patches, ...added[0]!.patches])
  if (!joins || patches.length > MAX_MERGED_PATCHES) return false

  last.transaction = { id: last.transaction.id, mutations: [{ ...mutation, patches }] }
  if (next.commit !== 'manual') last.commit = next.commit
  return true
}

/** An edit may build on those before it in the same document, so committing it commits them. */
export function spreadCommits(edits: Edit[]) {
  const committed = new Set<Replica>()
  for (const edit of [...edits].reverse()) {
    if (edit.replicas.some((replica) => committed.has(replica))) edit.commit = 'now'
    if (edit.commit === 'now') for (const replica of edit.replicas) committed.add(replica)
  }
}

/**
 * The committed edits that are first in all their documents. With one save under way for each
 * document, its edits stay in order whatever the network does.
 */
export function firstInLine(edits: Edit[]): Edit[] {
  const busy = new Set<Replica>()
  return edits.filter(({ replicas, commit, sent }) => {
    const first = !replicas.some((replica) => busy.has(replica))
    for (const replica of replicas) busy.add(replica)
    // Before it is first sent, an edit is checked against its documents.
    return first && commit === 'now' && (sent || replicas.every(({ base }) => base))
  })
}

/** Whether `next` holds all the text that `last` did, for the same field. */
function continues({ mutations: next }: Transaction, { mutations: last }: Transaction) {
  const patches = [onlyPatch(next), onlyPatch(last)] as const
  if (!overwrites(...patches) || documentKey(next[0]!) !== documentKey(last[0]!)) return false
  const [typed, earlier] = patches.map((patch) => (patch!.op as { value: unknown }).value)
  return typeof typed === 'string' && typeof earlier === 'string' && typed.startsWith(earlier)
}

/** Typing on into a field that is refused gives one refusal, not one for each keystroke. */
export function addRefusal(refused: readonly RefusedEdit[], next: RefusedEdit): RefusedEdit[] {
  return [...refused.filter(({ transaction }) => !continues(next.transaction, transaction)), next]
}
