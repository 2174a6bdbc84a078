import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual, isRecord } from '@inkpath/stega-encoder/internal'
import { valueAt } from '../documents/patches/value-at.js'
import type { DocumentChange } from '../documents/store/document-store.js'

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
  if (!Array.isArray(previous) || !Array.isArray(value)) return [{ path, previous, value }]

  const changed = [...value.keys()].filter((index) => !isEqual(previous[index], value[index]))
  const replaced = new Set(changed.map((index) => JSON.stringify(previous[index])))
  const moved =
    previous.length !== value.length ||
    changed.some((index) => replaced.has(JSON.stringify(value[index])))
  return moved
    ? [{ path, previous, value, movedFrom: changed[0] ?? value.length }]
    : changed.flatMap(within)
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

/** Whether an index in this path means another item after the change. */
export function displaces({ previous, value }: DocumentChange, path: PathSegment[]): boolean {
  return path.some((segment, depth) => {
    const array = path.slice(0, depth)
    const [first] = findChanges(valueAt(previous, array), valueAt(value, array))
    return (
      typeof segment === 'number' &&
      !first?.path.length &&
      segment >= (first?.movedFrom ?? Infinity)
    )
  })
}
