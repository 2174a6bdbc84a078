// A list of patches is applied to one working copy. An object or array is copied when a patch first
// changes it, and changed in place from then on, so the cost of a patch does not grow with its size.

import type { Json } from '@inkpath/stega-encoder'
import type { ItemRef } from '../../protocol/documents.js'
import { ItemList } from './item-list.js'
import { indexOfItem } from './value-at.js'

/** Most edits search or change an array a few times, which is faster than building a list. */
const MOST_DIRECT_USES = 8
/** Engines limit the number of arguments in a call. */
const MOST_ARGUMENTS = 10_000

/** A much-used array is out of date until `settle`, and must be read through this class. */
export class WorkingCopy {
  private readonly copies = new Set<object>()
  private readonly uses = new Map<Json[], number>()
  private readonly lists = new Map<Json[], ItemList>()

  /** The object itself if it is already a copy; else a copy. */
  writable(object: Record<string, Json>): Record<string, Json> {
    const copy = this.copies.has(object) ? object : { ...object }
    this.copies.add(copy)
    return copy
  }

  lengthOf(items: Json[]): number {
    return (this.lists.get(items) ?? items).length
  }

  itemAt(items: Json[], position: number): Json | undefined {
    return (this.lists.get(items) ?? items).at(position)
  }

  /** As `indexOfItem`. */
  indexOf(items: Json[], item: ItemRef): number {
    if (typeof item === 'number') {
      const length = this.lengthOf(items)
      return item < -length || item >= length ? -1 : item < 0 ? length + item : item
    }
    const [name, key] = Object.entries(item)[0]!
    return this.use(items)?.find(name, key) ?? indexOfItem(items, item)
  }

  /** The array with `count` items from `start` replaced. */
  splice(items: Json[], start: number, count: number, added: Json[] = []): Json[] {
    const copy = this.copies.has(items) ? items : [...items]
    this.copies.add(copy)
    const list = this.use(copy, added.length > MOST_ARGUMENTS)
    if (list) list.splice(start, count, added)
    else copy.splice(start, count, ...added)
    return copy
  }

  /** The array with one item replaced. That may be the same item, whose key has been changed. */
  replace(items: Json[], position: number, item: Json): Json[] {
    const untouched = !this.copies.has(items) && items[position] === item
    return untouched ? items : this.splice(items, position, 1, [item])
  }

  /** Brings every array up to date. */
  settle(): void {
    for (const [items, list] of this.lists) if (this.copies.has(items)) list.writeTo(items)
    this.lists.clear()
    this.uses.clear()
  }

  /** Counts a use of the array, and gives its list once it needs one. */
  private use(items: Json[], needsList = false): ItemList | undefined {
    if (!this.lists.has(items)) {
      const uses = (this.uses.get(items) ?? 0) + 1
      this.uses.set(items, uses)
      if (needsList || uses > MOST_DIRECT_USES) this.lists.set(items, new ItemList(items))
    }
    return this.lists.get(items)
  }
}
