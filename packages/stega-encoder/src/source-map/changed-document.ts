import { identityOf, selectedKey, type AddressItems } from '../paths/item-segments.js'
import { formatPath, type PathSegment } from '../paths/path.js'
import { isContainer, MAX_DEPTH, memberOf, type Container } from '../values/container.js'
import { keepUnchanged } from '../values/keep-unchanged.js'

/** These change with every save, and say nothing about what a query returns. */
const BOOKKEEPING = /^(?:_rev|_?updatedAt)$/

/** The place of a value in a document: a member of `parent`. */
export interface Slot {
  parent: unknown
  key: string | number
}

/** A changed document, which remembers what was taken from it and so knows what was not. */
export class ChangedDocument {
  private readonly root: Container
  private readonly copied = new Map<unknown, Set<string | number>>()
  /** For each list on the way to a mapped field, the items that were asked for, in order. */
  private readonly lists = new Map<unknown[], { path: PathSegment[]; asked: Set<unknown> }>()
  private readonly indexes = new Map<unknown[], Map<string, number>>()

  constructor(
    value: object,
    private readonly previous: object | null | undefined,
    private readonly addressItems: AddressItems,
  ) {
    this.root = { value }
  }

  /** `undefined` if an array item on the way is gone. */
  find(path: PathSegment[]): Slot | undefined {
    let slot: Slot = { parent: this.root, key: 'value' }
    for (const [depth, segment] of path.entries()) {
      const parent = memberOf(slot.parent, slot.key)
      const key = this.keyIn(parent, segment)
      if (key === undefined) return undefined
      if (typeof key === 'number') {
        if (!Array.isArray(parent) || key >= parent.length) return undefined
        const list = this.lists.get(parent) ?? { path: path.slice(0, depth), asked: new Set() }
        this.lists.set(parent, list)
        list.asked.add(key)
      }
      slot = { parent, key }
    }
    return slot
  }

  /** The value in a slot, which the result now shows in full. */
  take({ parent, key }: Slot): unknown {
    this.copied.set(parent, (this.copied.get(parent) ?? new Set()).add(key))
    return memberOf(parent, key)
  }

  /** Whether a field is known to be as it was. */
  isUnchanged(path: PathSegment[]): boolean {
    if (!this.previous) return false
    const [before, after] = [this.previous, this.root.value].map((document) =>
      path.reduce((value: unknown, segment) => {
        const key = this.keyIn(value, segment)
        return key === undefined ? undefined : memberOf(value, key)
      }, document),
    )
    return keepUnchanged(before, after, this.addressItems) === before
  }

  /** The path of a change that the result may depend on but was not given. */
  unappliedChange(): string | undefined {
    const path = this.previous
      ? this.firstDifference(this.previous, { parent: this.root, key: 'value' }, [])
      : this.firstRearrangedList()
    return path && formatPath(path)
  }

  private firstDifference(
    before: unknown,
    slot: Slot,
    path: PathSegment[],
  ): PathSegment[] | undefined {
    const after = memberOf(slot.parent, slot.key)
    if (before === after || this.copied.get(slot.parent)?.has(slot.key)) return undefined
    if (!isContainer(after) || path.length >= MAX_DEPTH) return path
    if (Array.isArray(after) && !haveSameItems(before, after, this.addressItems)) return path
    const keys = Array.isArray(after)
      ? after.keys()
      : new Set([...Object.keys(after), ...(isContainer(before) ? Object.keys(before) : [])])
    for (const key of keys) {
      if (path.length === 0 && BOOKKEEPING.test(String(key))) continue
      const found = this.firstDifference(memberOf(before, key), { parent: after, key }, [
        ...path,
        key,
      ])
      if (found) return found
    }
    return undefined
  }

  /** Without the previous value, a list is trusted only if the result shows all of it, in order. */
  private firstRearrangedList(): PathSegment[] | undefined {
    for (const [items, { path, asked }] of this.lists) {
      if (asked.size !== items.length || [...asked].some((index, at) => index !== at)) return path
    }
    return undefined
  }

  /** Like `selectedKey`, without searching a list again for each of its items. */
  private keyIn(value: unknown, segment: PathSegment): string | number | undefined {
    if (typeof segment !== 'object' || !Array.isArray(value)) return selectedKey(value, segment)
    let indexes = this.indexes.get(value)
    if (!indexes) {
      indexes = new Map(this.addressItems(value).map((item, index) => [identityOf(item), index]))
      this.indexes.set(value, indexes)
    }
    return indexes.get(identityOf(segment)) ?? selectedKey(value, segment)
  }
}

/** Whether two lists have the same items in the same order, whatever those now hold. */
export function haveSameItems(a: unknown, b: unknown, addressItems: AddressItems): boolean {
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false
  const others = addressItems(b)
  return addressItems(a).every((segment, at) => identityOf(segment) === identityOf(others[at]))
}
