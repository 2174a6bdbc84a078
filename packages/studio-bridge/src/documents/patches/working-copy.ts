// A list of patches is applied to one working copy. An object or array is copied when a patch first
// changes it, and changed in place from then on, so the cost of a patch does not grow with its size.

import type { Json } from '@inkpath/stega-encoder'
import type { ItemRef } from '../../protocol/documents.js'
import { childOf, indexOfItem } from './value-at.js'

/** The items of one array that have one key. `last` is where one of them was last seen. */
interface Holders {
  count: number
  last: number
}

/** Finds the items of one array by one property, such as `_key`. */
interface KeyIndex {
  name: string
  byKey: Map<unknown, Holders>
  /** Runs parallel to the array. */
  byPosition: Holders[]
}

/** An array is addressed by one or two properties. Any further ones are searched for. */
const MOST_INDEXES = 4
/** Engines limit the number of arguments in a call. */
const MOST_ARGUMENTS = 10_000

export class WorkingCopy {
  private readonly copies = new Set<object>()
  private readonly indexes = new Map<Json[], KeyIndex[]>()

  /** The object itself if it is already a copy; else a copy. */
  writable(object: Record<string, Json>): Record<string, Json> {
    const copy = this.copies.has(object) ? object : { ...object }
    this.copies.add(copy)
    return copy
  }

  /** As `indexOfItem`. */
  indexOf(items: Json[], item: ItemRef): number {
    const [name, key] = Object.entries(item)[0] ?? []
    const index = name === undefined ? undefined : this.keyIndex(items, name)
    if (!index) return indexOfItem(items, item)
    const holders = index.byKey.get(key)
    if (!holders?.count) return -1
    if (holders.count === 1 && index.byPosition[holders.last] === holders) return holders.last
    const position = index.byPosition.indexOf(holders)
    if (holders.count === 1) holders.last = position
    return position
  }

  /** The array with `count` items from `start` replaced. */
  splice(items: Json[], start: number, count: number, added: Json[] = []): Json[] {
    const copy = this.copies.has(items) ? items : [...items]
    const indexes = this.indexes.get(items)
    if (copy !== items) {
      this.copies.add(copy)
      this.indexes.delete(items)
      if (indexes) this.indexes.set(copy, indexes)
    }
    spliceInPlace(copy, start, count, added)
    for (const index of indexes ?? []) spliceIndex(index, start, count, added)
    return copy
  }

  /** The array with one item replaced. That may be the same item, whose key has been changed. */
  replace(items: Json[], position: number, item: Json): Json[] {
    const untouched = items[position] === item && !this.copies.has(items)
    return untouched ? items : this.splice(items, position, 1, [item])
  }

  private keyIndex(items: Json[], name: string): KeyIndex | undefined {
    const indexes = this.indexes.get(items)
    // Most edits look into an array once, which a search does faster.
    if (!indexes) return void this.indexes.set(items, [])
    let index = indexes.find((other) => other.name === name)
    if (!index && indexes.length < MOST_INDEXES) {
      indexes.push((index = { name, byKey: new Map(), byPosition: [] }))
      spliceIndex(index, 0, 0, items)
    }
    return index
  }
}

function spliceIndex(index: KeyIndex, start: number, count: number, added: Json[]) {
  const entering = added.map((item, offset) => {
    const key = childOf(item, index.name)
    const holders = index.byKey.get(key) ?? { count: 0, last: 0 }
    index.byKey.set(key, holders)
    holders.count++
    holders.last = start + offset
    return holders
  })
  for (const holders of spliceInPlace(index.byPosition, start, count, entering)) holders.count--
}

function spliceInPlace<Item>(items: Item[], start: number, count: number, added: Item[]): Item[] {
  const removed = items.splice(start, count, ...added.slice(0, MOST_ARGUMENTS))
  for (let done = MOST_ARGUMENTS; done < added.length; done += MOST_ARGUMENTS) {
    items.splice(start + done, 0, ...added.slice(done, done + MOST_ARGUMENTS))
  }
  return removed
}
