import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual, isRecord } from '@inkpath/stega-encoder/internal'
import { valueAt } from '../documents/patches/value-at.js'
import type { DocumentChange } from '../documents/store/document-store.js'
import { keyOf, wereEditedInPlace } from './same-item.js'

type Value = Json | undefined

interface FieldChange {
  /** Items are given by index. */
  path: (string | number)[]
  previous: Value
  value: Value
  /** For an array whose items moved, came or went: the first index that is affected. */
  movedFrom?: number
}

/** Changes with every save, and is no reason to refresh. */
const BOOKKEEPING = /^_?(rev|revision|updated_?at)$/i

/** The smallest parts that differ. The store keeps the identity of the rest, so this is quick. */
export function findChanges(
  previous: Value,
  value: Value,
  path: FieldChange['path'] = [],
): FieldChange[] {
  if (previous === value) return []
  const within = (step: string | number) =>
    findChanges(valueAt(previous, [step]), valueAt(value, [step]), [...path, step])

  if (isRecord(previous) && isRecord(value)) {
    return Object.keys({ ...previous, ...value })
      .filter((key) => path.length || !BOOKKEEPING.test(key))
      .flatMap(within)
  }
  if (!Array.isArray(previous)) return [{ path, previous, value }]
  if (!Array.isArray(value)) return [{ path, previous, value, movedFrom: 0 }]

  const changed = [...value.keys()].filter((index) => !isEqual(previous[index], value[index]))
  return previous.length === value.length && wereEditedInPlace(previous, value, changed)
    ? changed.flatMap(within)
    : [{ path, previous, value, movedFrom: changed[0] ?? value.length }]
}

/** An array whose indexes, from one on, name other items than before. */
export interface Shift {
  array: FieldChange['path']
  from: number
}

/** Every array in a value, for when nothing is known of what became of them. */
function arraysIn(value: Value, path: FieldChange['path']): Shift[] {
  if (isRecord(value)) {
    return Object.keys(value).flatMap((key) => arraysIn(value[key], [...path, key]))
  }
  if (!Array.isArray(value)) return []
  const within = value.flatMap((item, index) => arraysIn(item, [...path, index]))
  return [{ array: path, from: 0 }, ...within]
}

/** The shifts among these changes, also those inside an item that has itself moved. */
export function findShifts(changes: FieldChange[]): Shift[] {
  return changes.flatMap(({ path, previous, value, movedFrom: from }) => {
    if (!Array.isArray(previous) || !Array.isArray(value)) return arraysIn(previous, path)
    const byKey = new Map(value.map((item) => [keyOf(item), item]))
    const untouched = new Set(value)
    const within = previous.flatMap((item, index) => {
      if (untouched.has(item)) return []
      const key = keyOf(item)
      if (key === undefined) return arraysIn(item, [...path, index])
      return byKey.has(key) ? findShifts(findChanges(item, byKey.get(key), [...path, index])) : []
    })
    return [{ array: path, from: from! }, ...within]
  })
}

/** Tells whether a path of the page's, which may name items by key, leads to the change. */
export function leadsTo({ path }: FieldChange, document: Value) {
  const parts = path.map((_, depth) => [valueAt(document, path.slice(0, depth + 1))])
  return (other: PathSegment[]) =>
    other.length === path.length &&
    other.every((segment, depth) =>
      typeof segment === 'object' ? valueAt(parts[depth], [segment]) : segment === path[depth],
    )
}

/** Whether a shift reaches an index. A negative one counts from the end, which every shift moves. */
export const isReached = (index: number, from = Infinity): boolean =>
  index < 0 ? from < Infinity : index >= from

/** Whether an index in this path means another item after the change. */
export function displaces({ previous, value }: DocumentChange, path: PathSegment[]): boolean {
  return path.some((segment, depth) => {
    const array = path.slice(0, depth)
    const [first] = findChanges(valueAt(previous, array), valueAt(value, array))
    return (
      typeof segment === 'number' && !first?.path.length && isReached(segment, first?.movedFrom)
    )
  })
}
