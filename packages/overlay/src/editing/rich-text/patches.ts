import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import type { Patch } from '@inkpath/studio-bridge'
import { at, insertAfter, prepend, remove, set, unset } from '@inkpath/studio-bridge/builders'
import { isObject } from '../formats/format.js'
import { findDifferences } from './differences.js'

function keysOf(items: Json[]): string[] | undefined {
  const keys = items.flatMap((item) =>
    isObject(item) && typeof item._key === 'string' ? item._key : [],
  )
  return new Set(keys).size === items.length ? keys : undefined
}

function byKey(
  before: Json[],
  after: Json[],
  keys: string[],
  newKeys: string[],
  path: PathSegment[],
) {
  const differences = findDifferences(keys, newKeys, Object.is)
  const gone = new Set(differences.flatMap(({ from, to }) => keys.slice(from, to)))
  const byNewKey = new Map(newKeys.map((key, index) => [key, after[index]]))
  return [
    ...keys.flatMap((_key, index) => {
      if (gone.has(_key)) return at([...path, { _key }], unset())
      const item = byNewKey.get(_key)
      return item === before[index] ? [] : patchesBetween(before[index], item, [...path, { _key }])
    }),
    ...differences.flatMap(({ newFrom, newTo }) => {
      const items = after.slice(newFrom, newTo)
      if (!items.length) return []
      return at(
        path,
        newFrom ? insertAfter(items, { _key: newKeys[newFrom - 1]! }) : prepend(items),
      )
    }),
  ]
}

/** From the last change to the first, so that each index is still that of `before`. */
function byIndex(before: Json[], after: Json[], path: PathSegment[]) {
  return findDifferences(before, after, isEqual)
    .reverse()
    .flatMap(({ from, to, newFrom, newTo }) => {
      const paired = Math.min(to - from, newTo - newFrom)
      const patches: Patch[] = []
      for (let index = to - 1; index >= from + paired; index--)
        patches.push(at(path, remove(index)))
      const added = after.slice(newFrom + paired, newTo)
      if (added.length) {
        patches.push(at(path, to ? insertAfter(added, to - 1) : prepend(added)))
      }
      for (let step = 0; step < paired; step++) {
        patches.push(
          ...patchesBetween(before[from + step], after[newFrom + step], [...path, from + step]),
        )
      }
      return patches
    })
}

/**
 * The patches that turn one value into another, and touch nothing that is the same in both. Items
 * are named by `_key` where all have one, so those patches also apply after others' changes.
 */
export function patchesBetween(
  before: Json | undefined,
  after: Json | undefined,
  path: PathSegment[] = [],
): Patch[] {
  if (before === after) return []
  if (
    Array.isArray(before) &&
    Array.isArray(after) &&
    before.every(isObject) &&
    after.every(isObject)
  ) {
    const [keys, newKeys] = [keysOf(before), keysOf(after)]
    return keys && newKeys
      ? byKey(before, after, keys, newKeys, path)
      : byIndex(before, after, path)
  }
  if (
    isObject(before) &&
    isObject(after) &&
    before.type === after.type &&
    before._type === after._type
  ) {
    return Object.keys({ ...before, ...after }).flatMap((name) =>
      patchesBetween(before[name], after[name], [...path, name]),
    )
  }
  return isEqual(before, after) ? [] : [at(path, after === undefined ? unset() : set(after))]
}
