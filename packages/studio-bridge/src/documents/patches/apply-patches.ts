import { formatPath, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { ItemRef, Operation, Patch } from '../../protocol/documents.js'
import { refuse } from '../../protocol/failures.js'
import { mergeText } from '../text/merge-text.js'
import { readPatches, type PatchLike } from './read-patches.js'
import { childOf } from './value-at.js'
import { WorkingCopy } from './working-copy.js'

type Value = Json | undefined

function refuseAt(path: PathSegment[], problem: string): never {
  refuse(`${formatPath(path) || 'The document'} ${problem}.`)
}

function refuseMissing(path: PathSegment[]): never {
  refuseAt(path, 'does not exist. Someone may have removed it')
}

/** An empty array has a first and a last place too, so that `append` and `prepend` work on it. */
function placeOf(copy: WorkingCopy, items: Json[], item: ItemRef): number {
  return !copy.lengthOf(items) && (item === 0 || item === -1) ? 0 : copy.indexOf(items, item)
}

function applyToArray(
  copy: WorkingCopy,
  items: Value,
  path: PathSegment[],
  op: Extract<Operation, { referenceItem: ItemRef } | { type: 'truncate' }>,
): Json[] {
  if (!Array.isArray(items)) refuseAt(path, `is not an array, which "${op.type}" needs`)
  if (op.type === 'truncate') {
    const length = copy.lengthOf(items)
    const within = (index: number) => (index < 0 ? Math.max(length + index, 0) : index)
    const start = within(op.startIndex)
    const end = within(op.endIndex ?? length)
    if (end >= Math.min(start, length)) return copy.splice(items, start, end - start)
    // As in `@sanity/mutate`, an end before the start repeats the items between the two.
    copy.settle()
    return copy.splice(items, start, 0, structuredClone(items.slice(end, start)))
  }
  const index = placeOf(copy, items, op.referenceItem)
  if (index < 0) refuseMissing([...path, op.referenceItem])
  if (op.type === 'remove') return copy.splice(items, index, 1)
  if (op.type === 'replace') return copy.splice(items, index, op.items.length, op.items)

  const to = op.position === 'after' ? index + 1 : index
  if (op.type === 'insert') return copy.splice(items, to, 0, op.items)
  const from = copy.indexOf(items, op.item)
  if (from < 0) refuseMissing([...path, op.item])
  if (to === from || to === from + 1) return items
  const moved = [copy.itemAt(items, from) as Json]
  return copy.splice(copy.splice(items, from, 1), to > from ? to - 1 : to, 0, moved)
}

function applyOperation(copy: WorkingCopy, value: Value, { path, op }: Patch): Value {
  switch (op.type) {
    case 'set':
      return op.value
    case 'setIfMissing':
      return value ?? op.value
    case 'editText': {
      const theirs = value ?? ''
      if (typeof theirs !== 'string') refuseAt(path, 'is not text, which "editText" needs')
      const { text, conflict } = mergeText(op.from, op.value, theirs)
      return conflict ? refuseAt(path, 'was changed by someone else, in the same words') : text
    }
    case 'unset':
      return undefined
    case 'inc':
    case 'dec': {
      if (typeof value !== 'number') refuseAt(path, `is not a number, which "${op.type}" needs`)
      const result = op.type === 'inc' ? value + op.amount : value - op.amount
      return Number.isFinite(result) ? result : refuseAt(path, 'would be too large a number')
    }
    case 'assign':
      if (!isRecord(value)) refuseAt(path, 'is not an object, which "assign" needs')
      return Object.assign(copy.writable(value), op.value)
    default:
      return applyToArray(copy, value, path, op)
  }
}

function applyBeneath(copy: WorkingCopy, value: Value, patch: Patch, depth: number): Value {
  const { path, op } = patch
  const segment = path[depth]
  if (segment === undefined) return applyOperation(copy, value, patch)

  const index =
    Array.isArray(value) && typeof segment !== 'string' ? placeOf(copy, value, segment) : -1
  const child =
    typeof segment === 'string'
      ? childOf(value, segment)
      : index < 0
        ? undefined
        : copy.itemAt(value as Json[], index)
  // What is to be removed is already gone, so nothing is lost.
  if (child === undefined && op.type === 'unset') return value
  if (value === undefined || value === null) refuseMissing(path.slice(0, depth))

  if (typeof segment === 'string') {
    if (!isRecord(value)) refuseAt(path.slice(0, depth), 'is not an object')
    const next = applyBeneath(copy, child, patch, depth + 1)
    if (next === child) return value
    const object = copy.writable(value)
    if (next === undefined) delete object[segment]
    else object[segment] = next
    return object
  }

  if (!Array.isArray(value)) refuseAt(path.slice(0, depth), 'is not an array')
  if (index < 0) refuseMissing(path.slice(0, depth + 1))
  const next = applyBeneath(copy, child, patch, depth + 1)
  if (next !== undefined) return copy.replace(value, index, next)
  return child === undefined ? value : copy.splice(value, index, 1)
}

/** For patches that `readPatches` has already checked. */
export function applyChecked<T>(value: T, patches: readonly Patch[]): T {
  const copy = new WorkingCopy()
  const result = patches.reduce((current: Value, patch) => {
    const next = applyBeneath(copy, current, patch, 0)
    return isRecord(current) && !isRecord(next) ? refuseAt([], 'must stay an object') : next
  }, value as Value)
  copy.settle()
  return result as T
}

/**
 * Gives the patched value and leaves the input as it is; untouched parts keep their identity.
 * Throws `BridgeError('refused', …)` for a patch that is malformed or has nothing to apply to.
 */
export function applyPatches<T>(value: T, patches: readonly PatchLike[]): T {
  return applyChecked(value, readPatches(patches))
}
