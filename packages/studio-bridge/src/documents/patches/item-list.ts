// An array moves half of its items for each insert, and every position that an index holds with
// them. Here items lie in short blocks, so a change touches one block and a key leads to its block.

import type { Json } from '@inkpath/stega-encoder'
import { childOf } from './value-at.js'

interface Slot {
  item: Json
  block: Slot[]
  /** Where the indexes count it. The item's key may have been changed since. */
  entry: Entry | undefined
}

interface Entry {
  holders: Holders
  next: Entry | undefined
}

/** The items that have one key. `first` is the first of them, if that is known. */
interface Holders {
  count: number
  first: Slot | undefined
}

const BLOCK_LENGTH = 256
/** An array is addressed by one or two properties. Any further ones are searched for. */
const MOST_INDEXES = 4

export class ItemList {
  length = 0
  private blocks: Slot[][] = [[]]
  private readonly indexes = new Map<string, Map<unknown, Holders>>()

  constructor(items: Json[]) {
    this.splice(0, 0, items)
  }

  at(position: number): Json | undefined {
    const [number, offset] = this.locate(position)
    return this.blocks[number]![offset]?.item
  }

  /** The position of the first item whose property `name` is `key`, or -1. */
  find(name: string, key: unknown): number {
    const index = this.indexBy(name)
    const holders = index?.get(key)
    if (index && !holders?.count) return -1
    const known = holders?.first
    let before = 0
    for (const block of this.blocks) {
      if (block === known?.block) return before + block.indexOf(known)
      const offset = known ? -1 : block.findIndex(({ item }) => childOf(item, name) === key)
      if (offset >= 0) {
        if (holders) holders.first = block[offset]
        return before + offset
      }
      before += block.length
    }
    return -1
  }

  splice(start: number, count: number, added: Json[]): void {
    const [number, offset] = this.locate(start)
    for (let next = number, left = count; left > 0 && next < this.blocks.length; next++) {
      const removed = this.blocks[next]!.splice(next === number ? offset : 0, left)
      removed.forEach(leave)
      left -= removed.length
      this.length -= removed.length
    }

    const block = this.blocks[number]!
    const slots = added.map((item): Slot => ({ item, block, entry: undefined }))
    for (const [name, index] of this.indexes) for (const slot of slots) enter(index, name, slot)
    this.length += slots.length
    if (block.length + slots.length <= 2 * BLOCK_LENGTH) block.splice(offset, 0, ...slots)
    else {
      const parts = intoBlocks(block.slice(0, offset).concat(slots, block.slice(offset)))
      this.blocks = this.blocks.slice(0, number).concat(parts, this.blocks.slice(number + 1))
    }
  }

  writeTo(items: Json[]): void {
    items.length = 0
    for (const block of this.blocks) for (const { item } of block) items.push(item)
  }

  /** A position past the end falls in the last block. */
  private locate(position: number): [number: number, offset: number] {
    let number = 0
    while (number < this.blocks.length - 1 && position >= this.blocks[number]!.length) {
      position -= this.blocks[number++]!.length
    }
    return [number, position]
  }

  private indexBy(name: string) {
    let index = this.indexes.get(name)
    if (!index && this.indexes.size < MOST_INDEXES) {
      this.indexes.set(name, (index = new Map()))
      for (const block of this.blocks) for (const slot of block) enter(index, name, slot)
    }
    return index
  }
}

function enter(index: Map<unknown, Holders>, name: string, slot: Slot) {
  const key = childOf(slot.item, name)
  let holders = index.get(key)
  if (!holders) index.set(key, (holders = { count: 0, first: undefined }))
  holders.first = ++holders.count === 1 ? slot : undefined
  slot.entry = { holders, next: slot.entry }
}

function leave(slot: Slot) {
  for (let entry = slot.entry; entry; entry = entry.next) {
    entry.holders.count--
    if (entry.holders.first === slot) entry.holders.first = undefined
  }
}

function intoBlocks(slots: Slot[]): Slot[][] {
  return Array.from({ length: Math.ceil(slots.length / BLOCK_LENGTH) }, (_, number) => {
    const block = slots.slice(number * BLOCK_LENGTH, (number + 1) * BLOCK_LENGTH)
    for (const slot of block) slot.block = block
    return block
  })
}
