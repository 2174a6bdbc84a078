import { formatPath, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { ItemRef, Operation, Patch } from '../../protocol/documents.js'
import { refuse } from '../../protocol/failures.js'
import { readPatches, type PatchLike } from './read-patches.js'
import { childOf, indexOfItem } from './value-at.js'

type Value = Json | undefined

function refuseAt(path: PathSegment[], problem: string): never {
  refuse(`${formatPath(path) || 'The document'} ${problem}.`)
}

function refuseMissing(path: PathSegment[]): never {
  refuseAt(path, 'does not exist. Someone may have removed it')
}

function splice(items: Json[], start: number, count: number, added: Json[] = []): Json[] {
  return [...items.slice(0, start), ...added, ...items.slice(start + count)]
}

/** An empty array has a first and a last place too, so that `append` and `prepend` work on it. */
function placeOf(items: Json[], item: ItemRef): number {
  return !items.length && (item === 0 || item === -1) ? 0 : indexOfItem(items, item)
}

function applyToArray(
  items: Value,
  path: PathSegment[],
  op: Extract<Operation, { referenceItem: ItemRef } | { type: 'truncate' }>,
): Json[] {
  if (!Array.isArray(items)) refuseAt(path, `is not an array, which "${op.type}" needs`)
  if (op.type === 'truncate') {
    return [...items.slice(0, op.startIndex), ...items.slice(op.endIndex ?? items.length)]
  }
  const index = placeOf(items, op.referenceItem)
  if (index < 0) refuseMissing([...path, op.referenceItem])
  if (op.type === 'remove') return splice(items, index, 1)
  if (op.type === 'replace') return splice(items, index, op.items.length, op.items)

  const to = op.position === 'after' ? index + 1 : index
  if (op.type === 'insert') return splice(items, to, 0, op.items)
  const from = indexOfItem(items, op.item)
  if (from < 0) refuseMissing([...path, op.item])
  if (to === from || to === from + 1) return items
  return splice(splice(items, from, 1), to > from ? to - 1 : to, 0, items.slice(from, from + 1))
}

function applyOperation(value: Value, { path, op }: Patch): Value {
  switch (op.type) {
    case 'set':
      return op.value
    case 'setIfMissing':
      return value ?? op.value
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
      return { ...value, ...op.value }
    default:
      return applyToArray(value, path, op)
  }
}

function applyBeneath(value: Value, patch: Patch, depth: number): Value {
  const { path, op } = patch
  const segment = path[depth]
  if (segment === undefined) return applyOperation(value, patch)

  const child = childOf(value, segment)
  // What is to be removed is already gone, so nothing is lost.
  if (child === undefined && op.type === 'unset') return value
  if (value === undefined || value === null) refuseMissing(path.slice(0, depth))

  if (typeof segment === 'string') {
    if (!isRecord(value)) refuseAt(path.slice(0, depth), 'is not an object')
    const next = applyBeneath(child, patch, depth + 1)
    if (next === child) return value
    const copy = { ...value }
    if (next === undefined) delete copy[segment]
    else copy[segment] = next
    return copy
  }

  if (!Array.isArray(value)) refuseAt(path.slice(0, depth), 'is not an array')
  const index = placeOf(value, segment)
  if (index < 0) refuseMissing(path.slice(0, depth + 1))
  const next = applyBeneath(child, patch, depth + 1)
  return next === child ? value : splice(value, index, 1, next === undefined ? [] : [next])
}

/** For patches that `readPatches` has already checked. */
export function applyChecked<T>(value: T, patches: readonly Patch[]): T {
  return patches.reduce((current: Value, patch) => {
    const next = applyBeneath(current, patch, 0)
    return isRecord(current) && !isRecord(next) ? refuseAt([], 'must stay an object') : next
  }, value as Value) as T
}

/**
 * Gives the patched value and leaves the input as it is; untouched parts keep their identity.
 * Throws `BridgeError('refused', …)` for a patch that is malformed or has nothing to apply to.
 */
export function applyPatches<T>(value: T, patches: readonly PatchLike[]): T {
  return applyChecked(value, readPatches(patches))
}
