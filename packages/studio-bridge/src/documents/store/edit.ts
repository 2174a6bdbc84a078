import { documentKey, isEqual } from '@inkpath/stega-encoder/internal'
import type {
  DocumentValue,
  Mutation,
  Patch,
  Snapshot,
  StepRef,
  Transaction,
} from '../../protocol/documents.js'
import { at, editText } from '../patches/builders.js'
import { isTextPatch, restate, textAt } from '../text/text-edits.js'
import { followKeys } from '../text/tidying.js'
import { isSameList, type Anchor } from './anchors.js'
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
  /** A later edit of its group was refused first, and that refusal holds more than its own would. */
  overtaken?: boolean
  /** It has left the outbox. */
  ended?: boolean
  /** Others know its id, so its content must not change. */
  sealed?: boolean
  /** It may already be applied, so only the source can refuse it. */
  sent?: boolean
  /** Snapshots from before it was first sent, which cannot include it. */
  bases?: (Snapshot | undefined)[]
  step?: StepRef
  /** The lists that its indexes were counted in. */
  anchors?: Anchor[]
  /** What it did to each document when it was last laid over a snapshot. */
  shown?: Map<Replica, { before: DocumentValue; after: DocumentValue }>
}

/** Keeps a long run of uncommitted edits well under the limits of one transaction. */
const MAX_MERGED_PATCHES = 1000

/** Its transaction, with what a studio needs to undo it and to keep its indexes right. */
export function forStudio({ step, anchors = [], transaction: own }: Edit, transaction = own) {
  const lists = anchors.flatMap(({ document, path, items }) => {
    const { id, locale } = own.mutations.find((one) => documentKey(one) === document) ?? {}
    return id ? { id, ...(locale && { locale }), path, items } : []
  })
  return { ...transaction, ...(step && { step }), ...(lists.length && { lists }) }
}

/** Whether applying it a second time changes nothing. */
export const isRepeatable = ({ mutations }: Transaction) =>
  mutations.every(({ patches }) =>
    patches.every(({ op }) => ['set', 'setIfMissing', 'assign'].includes(op.type)),
  )

const isWrite = ({ op }: Patch) => op.type === 'set' || op.type === 'editText'

/** Whether they only write values, and move nothing. */
export const onlyWrites = (mutations: Mutation[]) =>
  mutations.every(({ patches }) => patches.every(isWrite))

/** Whether `next` writes every field that `last` does. */
export const rewrites = (next: Mutation[], last: Mutation[]) =>
  onlyWrites(last) &&
  last.every((mutation) => {
    const patches = patchesFor(next, documentKey(mutation)).flat().filter(isWrite)
    return mutation.patches.every(({ path }) => patches.some((one) => isEqual(one.path, path)))
  })

const patchesFor = (mutations: Mutation[], document: string) =>
  mutations.filter((mutation) => documentKey(mutation) === document).map(({ patches }) => patches)

/** The one patch that does what these two do in a row, if there is one. */
function join(last: Patch | undefined, next: Patch | undefined): Patch | undefined {
  if (!last || !next || !isEqual(next.path, last.path)) return undefined
  if (next.op.type === 'set' && last.op.type === 'set') return next
  if (!isTextPatch(last) || !isTextPatch(next) || next.op.from !== last.op.value) return undefined
  return at(next.path, editText(last.op.from, next.op.value))
}

/** The patch of mutations that consist of just one. */
export function onlyPatch(mutations: Mutation[]): Patch | undefined {
  const [first, second] = mutations.flatMap(({ patches }) => patches)
  return second ? undefined : first
}

/** A run of keystrokes in one field becomes one patch. */
export function joinPatches(patches: Patch[]): Patch[] {
  const joined: Patch[] = []
  for (const patch of patches) {
    const both = join(joined.at(-1), patch)
    if (both) joined.pop()
    joined.push(both ?? patch)
  }
  return joined
}

/** Adds `next` to `last`, if they can be one transaction. */
export function mergeInto(last: Edit, next: Edit): boolean {
  const [mutation, ...others] = last.transaction.mutations
  const added = next.transaction.mutations
  if (!mutation || others.length || added.length > 1) return false
  if ([last, next].some(({ sealed, reverses }) => sealed || reverses)) return false
  if (last.group !== next.group || last.step?.action || next.step?.action) return false
  // An edit's lists are checked as they were before it, and `next` counted in them after `last`.
  const isKnown = (list: Anchor) => last.anchors?.some((other) => isSameList(other, list))
  if (next.anchors && !next.anchors.every(isKnown)) return false

  // Keystrokes that queue up behind a slow save need no save each.
  const joins =
    last.commit !== 'now' ||
    (next.commit === 'now' && join(onlyPatch([mutation]), onlyPatch(added)))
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

/**
 * The first of the later edits that changes this text now begins from `is`, not from `was`. Tells
 * whether there is one, and it could.
 */
function restateIn(later: Edit[], document: string, path: Patch['path'], was: string, is: string) {
  for (const patches of later.flatMap(({ transaction }) =>
    patchesFor(transaction.mutations, document),
  )) {
    const next = patches.filter(isTextPatch).find((patch) => isEqual(patch.path, path))
    if (!next) continue
    const restated = restate(next, was, is)
    if (restated) patches[patches.indexOf(next)] = restated
    return Boolean(restated)
  }
  return false
}

/**
 * Typing that came after a refused edit in the same input takes that edit's typing along, as the
 * input shows it. Tells whether it has taken all.
 */
export function carryOn({ transaction: { mutations }, group, anchors = [] }: Edit, later: Edit[]) {
  const own = later.filter((edit) => edit.group === group)
  let carried = true
  for (const mutation of mutations) {
    for (const { path, op } of mutation.patches.filter(isTextPatch).reverse()) {
      if (!restateIn(own, documentKey(mutation), path, op.value, op.from)) carried = false
    }
  }
  for (const edit of onlyWrites(mutations) ? later : []) {
    edit.anchors &&= edit.anchors.map((its) => anchors.find((one) => isSameList(one, its)) ?? its)
  }
  return carried
}

/** Edits that came after this one build on it as the CMS has tidied it: its texts, and its keys. */
export function followTidying(
  edit: Edit,
  { ref }: Replica,
  [written, tidied]: [DocumentValue, DocumentValue],
  later: Edit[],
) {
  for (const patch of patchesFor(edit.transaction.mutations, documentKey(ref)).flat()) {
    const [was, is] = [textAt(written, patch), textAt(tidied, patch)]
    if (was !== is) restateIn(later, documentKey(ref), patch.path, was, is)
  }
  for (const patches of later.flatMap(({ transaction }) =>
    patchesFor(transaction.mutations, documentKey(ref)),
  )) {
    patches.forEach((patch, index) => (patches[index] = followKeys(patch, written, tidied)))
  }
}
