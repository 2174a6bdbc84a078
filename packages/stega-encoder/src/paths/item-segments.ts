import { withoutMarks } from '../marks/clean.js'
import { isContainer } from '../values/container.js'
import type { PathSegment } from './path.js'

export type ItemSegment = Exclude<PathSegment, string>

/** The segment that addresses each item of an array. */
export type AddressItems = (items: readonly unknown[]) => ItemSegment[]

/** By the first key name that an item has; by index if it has none or shares its key. */
export function addressByKey(keyName: string | readonly string[] = '_key'): AddressItems {
  const keyNames = [keyName].flat()
  return (items) => segmentsByKey(items, keyNames)
}

function segmentsByKey(items: readonly unknown[], keyNames: string[]): ItemSegment[] {
  const segments: ItemSegment[] = []
  for (let index = 0; index < items.length; index++) segments.push(index)
  for (const name of keyNames) {
    const keys = items.map((item) => keyIn(item, name))
    const shared = sharedKeys(keys)
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]
      if (key === undefined || segments[index] !== index || shared?.has(key)) continue
      // V8 keeps the shape of a literal, and with it the optimised code that has seen that shape.
      segments[index] = name === '_key' ? { _key: key } : { [name]: key }
    }
  }
  return segments
}

function sharedKeys(keys: unknown[]): Set<unknown> | undefined {
  // Most lists are a few spans, for which searching is cheaper than making a set.
  if (keys.length <= 8 && keys.every((key, index) => keys.indexOf(key) === index)) return undefined
  const seen = new Set()
  const shared = new Set()
  for (const key of keys) (seen.has(key) ? shared : seen).add(key)
  return shared
}

/** An item's key, or a document's id: a number, or a string that is not empty. */
export function keyIn(item: unknown, name: string): string | number | undefined {
  if (!isContainer(item)) return undefined
  const key = item[name]
  if (typeof key === 'string') return withoutMarks(key) || undefined
  return Number.isFinite(key) ? (key as number) : undefined
}

/** The name or index that a segment selects in a value; `undefined` if no item has its key. */
export function selectedKey(value: unknown, segment: PathSegment): string | number | undefined {
  if (typeof segment === 'string') return segment
  const items: unknown[] = Array.isArray(value) ? value : []
  if (typeof segment === 'number') {
    const index = segment < 0 ? segment + items.length : segment
    return index < 0 ? undefined : index
  }
  const [name = ''] = Object.keys(segment)
  const index = items.findIndex((item) => keyIn(item, name) === segment[name])
  return index < 0 ? undefined : index
}

/** The same string for segments that address the same item. */
export function identityOf(segment: ItemSegment | undefined): string {
  return JSON.stringify(segment ?? null)
}
