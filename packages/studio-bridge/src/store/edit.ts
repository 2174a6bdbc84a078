import type { Mutation, Patch, Snapshot, Transaction } from '../protocol/documents.js'
import { isEqual } from './keep-identity.js'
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
