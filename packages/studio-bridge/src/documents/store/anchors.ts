// An index means an item only in the list that it was counted in. So an edit that goes through an
// index remembers that list, and follows its item or is refused when that list changes.

import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { documentKey, isEqual } from '@inkpath/stega-encoder/internal'
import type { ItemRef, Mutation, Operation, Patch, Transaction } from '../../protocol/documents.js'
import { valueAt } from '../patches/value-at.js'
import { itemWithKeyOf } from '../text/tidying.js'

/** A list as it was when the edit was made. */
export interface Anchor {
  document: string
  path: PathSegment[]
  items: Json[]
}

/** The items of its list that an operation goes by. */
export function itemsNamedBy(op: Operation): ItemRef[] {
  // The ends of a list are the same places whatever has moved.
  const atEnd = 'position' in op && op.referenceItem === (op.position === 'before' ? 0 : -1)
  return [
    'referenceItem' in op && !atEnd ? op.referenceItem : [],
    'item' in op ? op.item : [],
    'startIndex' in op ? op.startIndex : [],
  ].flat()
}

/** The indexes that a patch goes by, each with the path of its list. */
export function indexesIn({ path, op }: Patch): [PathSegment[], number][] {
  const steps = [
    ...path.map((step, depth) => [path.slice(0, depth), step] as const),
    ...itemsNamedBy(op).map((item) => [path, item] as const),
  ]
  return steps.flatMap(([list, step]) => (typeof step === 'number' ? [[list, step]] : []))
}

export const isSameList = (a: Anchor, b: Anchor) =>
  a.document === b.document && isEqual(a.path, b.path)

/** Of several anchors for one list, the first. */
export const firstAnchors = (anchors: Anchor[]) =>
  anchors.reduce<Anchor[]>(
    (kept, anchor) => (kept.some((other) => isSameList(other, anchor)) ? kept : [...kept, anchor]),
    [],
  )

export const anchorsOf = (document: string, value: Json, patches: Patch[]): Anchor[] =>
  firstAnchors(
    patches.flatMap(indexesIn).flatMap(([path]) => {
      const items = valueAt(value, path)
      return Array.isArray(items) ? { document, path, items } : []
    }),
  )

/** The anchors of a preview's patches, from the lists that it says they were counted in. */
export function anchorsFrom(lists: Transaction['lists'] = [], mutation: Mutation): Anchor[] {
  const document = documentKey(mutation)
  return mutation.patches.flatMap(indexesIn).flatMap(([path]) => {
    const list = lists.find((one) => documentKey(one) === document && isEqual(path, one.path))
    return list ? { document, path, items: list.items } : []
  })
}

/** `changed`: the index names something else, which may be the same item after someone's edit. */
function checkIndex(items: Json[], now: Json[], index: number): 'moved' | 'changed' | undefined {
  const [meant, found] = [items.at(index), now.at(index)]
  if (meant === undefined || isEqual(meant, found)) return undefined
  const keyed = itemWithKeyOf(meant, items) && itemWithKeyOf(meant, now)
  if (keyed !== undefined) return keyed === found ? undefined : 'moved'
  const shifted =
    now.some((item, place) => isEqual(item, meant) && !isEqual(item, items[place])) ||
    items.some((item, place) => isEqual(item, found) && !isEqual(item, now[place]))
  return shifted || now.length !== items.length ? 'moved' : 'changed'
}

/** The worst that holds for any of the patch's indexes. */
export function checkAnchors(
  anchors: Anchor[],
  document: string,
  value: Json,
  patch: Patch,
): 'moved' | 'changed' | undefined {
  const verdicts = indexesIn(patch).map(([path, index]) => {
    const { items } = anchors.find((one) => isSameList(one, { document, path, items: [] })) ?? {}
    const now = valueAt(value, path)
    if (!items || !Array.isArray(now)) return undefined
    return checkIndex(items, now, index)
  })
  return verdicts.includes('moved') ? 'moved' : verdicts.find(Boolean)
}

export const MOVED = 'The list has changed, so this edit could reach another item.'

export const hasMoved = (
  anchors: Anchor[] | undefined,
  document: string,
  value: Json,
  patches: Patch[],
) => !!anchors && patches.some((patch) => checkAnchors(anchors, document, value, patch) === 'moved')

/** The path with each index moved to where its item is now, unless that is in any doubt. */
export function followItems(anchors: Anchor[], document: string, value: Json, path: PathSegment[]) {
  const followed: PathSegment[] = []
  for (const [depth, step] of path.entries()) {
    if (typeof step !== 'number') {
      followed.push(step)
      continue
    }
    const list = { document, path: path.slice(0, depth), items: [] }
    const { items } = anchors.find((one) => isSameList(one, list)) ?? list
    const now = valueAt(value, followed)
    const meant = items.at(step)
    if (!Array.isArray(now) || meant === undefined) return undefined
    const keyed = itemWithKeyOf(meant, items) && itemWithKeyOf(meant, now)
    const equalIn = (others: Json[]) => others.filter((item) => isEqual(item, meant))
    const found = keyed ? [keyed] : equalIn(items).length === 1 ? equalIn(now) : []
    const isInPlace = checkIndex(items, now, step) !== 'moved'
    if (!isInPlace && found.length !== 1) return undefined
    followed.push(isInPlace ? step : now.indexOf(found[0]!))
  }
  return followed
}
