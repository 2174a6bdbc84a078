// An index means an item only in the list that it was counted in. So an edit that goes through an
// index remembers that list, and is never applied once the index has come to mean another item.

import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import type { Patch } from '../../protocol/documents.js'
import { valueAt } from '../patches/value-at.js'
import { itemWithKeyOf } from '../text/tidying.js'

/** A list as it was when the edit was made. */
export interface Anchor {
  document: string
  path: PathSegment[]
  items: Json[]
}

/** The indexes that a patch goes by, each with the path of its list. */
export function indexesIn({ path, op }: Patch): [PathSegment[], number][] {
  // The ends of a list are the same places whatever has moved.
  const atEnd = 'position' in op && op.referenceItem === (op.position === 'before' ? 0 : -1)
  const named = [
    'referenceItem' in op && !atEnd ? op.referenceItem : [],
    'item' in op ? op.item : [],
    'startIndex' in op ? op.startIndex : [],
  ].flat()
  const steps = [
    ...path.map((step, depth) => [path.slice(0, depth), step] as const),
    ...named.map((item) => [path, item] as const),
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

/** `changed`: an index names something else, which may be the same item after someone's edit. */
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
    const [meant, found] = [items.at(index), now.at(index)]
    if (meant === undefined || isEqual(meant, found)) return undefined
    const keyed = itemWithKeyOf(meant, now)
    if (keyed !== undefined) return keyed === found ? undefined : 'moved'
    const shifted =
      now.some((item, place) => isEqual(item, meant) && !isEqual(item, items[place])) ||
      items.some((item, place) => isEqual(item, found) && !isEqual(item, now[place]))
    return shifted || now.length !== items.length ? 'moved' : 'changed'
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
