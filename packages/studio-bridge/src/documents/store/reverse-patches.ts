import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual, isRecord, KEY_NAMES } from '@inkpath/stega-encoder/internal'
import type { Operation, Patch } from '../../protocol/documents.js'
import { editText } from '../patches/builders.js'
import { childOf } from '../patches/value-at.js'
import { mergeText } from '../text/merge-text.js'

type Value = Json | undefined
type Key = string | number
/** A value before a change, after it, and now. */
type Versions<T> = [before: T, after: T, now: T]

interface Options {
  /** The change was typing, so it can be taken out of a text that others have changed since. */
  mergesText?: boolean
  /** A part of the change stays, because others have built on it. */
  onLeft?(): void
}

/** The property that tells apart the items of each of these arrays, if one does. */
function keyNameOf(...arrays: Json[][]): string | undefined {
  return KEY_NAMES.find((name) =>
    arrays.every((items) => {
      const keys = items.map((item) => childOf(item, name))
      const usable = keys.every((key) => typeof key === 'string' || typeof key === 'number')
      return usable && new Set(keys).size === keys.length
    }),
  )
}

/** The most keys that stand in the same order in both lists. The others were moved. */
function unmoved(before: Key[], after: Key[]): Set<Key> {
  const places = new Map(after.map((key, index) => [key, index]))
  type Run = { key: Key; place: number; previous?: Run }
  // For each length, the rising run that ends lowest.
  const runs: Run[] = []
  for (const key of before) {
    const place = places.get(key)
    if (place === undefined) continue
    let length = runs.length
    while (length && runs[length - 1]!.place > place) length--
    runs[length] = { key, place, previous: runs[length - 1] }
  }
  const keys = new Set<Key>()
  for (let run = runs.at(-1); run; run = run.previous) keys.add(run.key)
  return keys
}

/** A CMS may give ids to all rows when it saves one. They are still the rows that were there. */
function withGivenIds([before, after, now]: Versions<Json[]>): Versions<Json[]> {
  if (after.length !== now.length) return [before, after, now]
  const earlier = [...before]
  const later = after.map((item, index) => {
    const present = now[index]!
    if (!isRecord(item) || !isRecord(present)) return item
    const given = KEY_NAMES.filter((name) => name in present && !(name in item))
    const ids = Object.fromEntries(given.map((name) => [name, present[name]]))
    if (!given.length || !isEqual({ ...item, ...ids }, present)) return item
    const place = earlier.findIndex((other) => isEqual(other, item))
    return place < 0 ? item : (earlier[place] = present)
  })
  return [earlier, later, now]
}

function leave({ onLeft }: Options): Patch[] {
  onLeft?.()
  return []
}

function reverseKeyed(
  versions: Versions<Json[]>,
  name: string,
  options: Options,
  path: PathSegment[],
): Patch[] {
  const [before, after, now] = versions.map(
    (items) => new Map(items.map((item) => [childOf(item, name) as Key, item])),
  ) as Versions<Map<Key, Json>>
  const patches: Patch[] = []
  const add = (op: Operation) => patches.push({ path, op })

  for (const [key, item] of after) {
    if (before.has(key)) continue
    if (isEqual(item, now.get(key))) add({ type: 'remove', referenceItem: { [name]: key } })
    // It may also be there under a key that the CMS gave it.
    else if (now.has(key) || now.size >= after.size) options.onLeft?.()
  }

  const order = [...after.keys()].filter((key) => now.has(key))
  const reordered = !isEqual(
    order,
    [...now.keys()].filter((key) => after.has(key)),
  )
  const inPlace = unmoved([...before.keys()], order)
  let previous: Key | undefined
  for (const [key, item] of before) {
    const place =
      previous === undefined
        ? ({ position: 'before', referenceItem: 0 } as const)
        : ({ position: 'after', referenceItem: { [name]: previous } } as const)
    const ref = { [name]: key }
    if (after.has(key)) {
      if (!now.has(key)) {
        if (!isEqual(item, after.get(key))) options.onLeft?.()
        continue
      }
      if (!inPlace.has(key)) {
        if (reordered) options.onLeft?.()
        else add({ type: 'move', item: ref, ...place })
      }
      patches.push(...reversePatches([item, after.get(key), now.get(key)], options, [...path, ref]))
    } else if (!now.has(key)) add({ type: 'insert', items: [item], ...place })
    previous = key
  }
  return patches
}

function reverseIndexed(
  [before, after, now]: Versions<Json[]>,
  options: Options,
  path: PathSegment[],
): Patch[] {
  const shorter = Math.min(before.length, after.length)
  let start = 0
  while (start < shorter && isEqual(before[start], after[start])) start++
  let tail = 0
  while (start + tail < shorter && isEqual(before.at(-1 - tail), after.at(-1 - tail))) tail++
  const removed = before.slice(start, before.length - tail)
  const added = after.slice(start, after.length - tail)

  if (removed.length === 1 && added.length === 1) {
    const places = [...now.keys()].filter((index) => isEqual(now[index], added[0]))
    const [place = start] = places.length === 1 ? places : []
    // Items around it have come or gone.
    if (place !== start)
      return reversePatches([removed[0], added[0], added[0]], options, [...path, place])
    // With another length the index may mean another text, which must not be merged into.
    const within = now.length === after.length ? options : { ...options, mergesText: false }
    return start < now.length
      ? reversePatches([removed[0], added[0], now[start]], within, [...path, start])
      : leave(options)
  }
  const endIndex = start + added.length
  if (!isEqual(added, now.slice(start, endIndex))) return leave(options)
  const ops: Operation[] = []
  if (added.length) ops.push({ type: 'truncate', startIndex: start, endIndex })
  if (removed.length) {
    const last = Math.min(start, now.length) - 1
    const position = last < 0 ? 'before' : 'after'
    ops.push({ type: 'insert', items: removed, position, referenceItem: Math.max(last, 0) })
  }
  return ops.map((op) => ({ path, op }))
}

/** Patches that take back the change from `before` to `after`, wherever it still stands `now`. */
export function reversePatches(
  versions: Versions<Value>,
  options: Options = {},
  path: PathSegment[] = [],
): Patch[] {
  const [before, after, now] = versions
  if (isEqual(before, after) || isEqual(before, now)) return []
  if (versions.every(isRecord)) {
    return Object.keys({ ...(before as object), ...(after as object) }).flatMap((key) =>
      reversePatches(versions.map((value) => childOf(value, key)) as Versions<Value>, options, [
        ...path,
        key,
      ]),
    )
  }
  if (versions.every((value) => Array.isArray(value))) {
    const arrays = withGivenIds(versions as Versions<Json[]>)
    const name = keyNameOf(...arrays)
    return name ? reverseKeyed(arrays, name, options, path) : reverseIndexed(arrays, options, path)
  }
  if (options.mergesText && versions.every((value) => typeof value === 'string')) {
    const { text, conflict } = mergeText(after as string, before as string, now as string)
    return conflict ? leave(options) : [{ path, op: editText(now as string, text) }]
  }
  if (!isEqual(after, now)) return leave(options)
  return [{ path, op: before === undefined ? { type: 'unset' } : { type: 'set', value: before } }]
}
