import { parsePath, type Json, type PathSegment } from '@inkpath/stega-encoder'
import type { DocumentValue, ItemRef, Operation, Patch } from '../../protocol/documents.js'

// Values are `unknown` here because interfaces and readonly arrays are not assignable to `Json`.
// They are checked when the patch is applied.

type Position = 'before' | 'after'

const listOf = (items: unknown) => (Array.isArray(items) ? items : [items]) as Json[]

/** Aims an operation at a field. For array operations, `path` addresses the array itself. */
export function at(path: string | readonly PathSegment[], op: Operation): Patch {
  return { path: typeof path === 'string' ? parsePath(path) : [...path], op }
}

export function set(value: unknown): Operation {
  return { type: 'set', value: value as Json }
}

/** Changes a text from one wording to another, and keeps what others have changed in it since. */
export function editText(from: string, value: string): Operation {
  return { type: 'editText', from, value }
}

/** Writes only where there is `null` or nothing. */
export function setIfMissing(value: unknown): Operation {
  return { type: 'setIfMissing', value: value as Json }
}

/** Drops a property or an array item. */
export function unset(): Operation {
  return { type: 'unset' }
}

export function inc(amount = 1): Operation {
  return { type: 'inc', amount }
}

export function dec(amount = 1): Operation {
  return { type: 'dec', amount }
}

/** Merges properties into an object, one level deep. */
export function assign(value: object): Operation {
  return { type: 'assign', value: value as DocumentValue }
}

/** `items` is a list, or one item that is not itself a list. */
export function insert(items: unknown, position: Position, referenceItem: ItemRef): Operation {
  return { type: 'insert', items: listOf(items), position, referenceItem }
}

export function append(items: unknown): Operation {
  return insert(items, 'after', -1)
}

export function prepend(items: unknown): Operation {
  return insert(items, 'before', 0)
}

export function insertBefore(items: unknown, referenceItem: ItemRef): Operation {
  return insert(items, 'before', referenceItem)
}

export function insertAfter(items: unknown, referenceItem: ItemRef): Operation {
  return insert(items, 'after', referenceItem)
}

/** Overwrites as many items as it is given, starting at `referenceItem`. */
export function replace(items: unknown, referenceItem: ItemRef): Operation {
  return { type: 'replace', items: listOf(items), referenceItem }
}

export function remove(referenceItem: ItemRef): Operation {
  return { type: 'remove', referenceItem }
}

/** Removes the items from `startIndex` up to, but not including, `endIndex` or the end. */
export function truncate(startIndex: number, endIndex?: number): Operation {
  return { type: 'truncate', startIndex, endIndex }
}

/** Moves an item as it then is, so that others' changes to it are kept. */
export function move(item: ItemRef, position: Position, referenceItem: ItemRef): Operation {
  return { type: 'move', item, position, referenceItem }
}
