import type { Json } from '@inkpath/stega-encoder'
import { childOf, isObject } from '../patches/value-at.js'

type Value = Json | undefined

const KEY_NAMES = ['_key', '_uid', 'id', '_id']

/** The property that tells apart the items of each of these arrays, if one does. */
export function keyNameOf(...arrays: Json[][]): string | undefined {
  return KEY_NAMES.find((name) =>
    arrays.every((items) => {
      const keys = items.map((item) => childOf(item, name))
      const usable = keys.every((key) => typeof key === 'string' || typeof key === 'number')
      return usable && new Set(keys).size === keys.length
    }),
  )
}

/** Gives `next`, in which each part that equals its part of `previous` is that very object. */
export function keepIdentity<T extends Value>(previous: Value, next: T): T {
  if (previous === next) return next
  if (Array.isArray(previous) && Array.isArray(next)) {
    const name = keyNameOf(previous)
    const byKey = name && new Map(previous.map((item) => [childOf(item, name), item]))
    const items = next.map((item, index) =>
      keepIdentity(byKey ? byKey.get(childOf(item, name)) : previous[index], item),
    )
    const same = items.length === previous.length && items.every((item, i) => item === previous[i])
    return (same ? previous : items) as T
  }
  if (isObject(previous) && isObject(next)) {
    const entries = Object.entries(next).map(
      ([key, child]) => [key, keepIdentity(childOf(previous, key), child)] as const,
    )
    const same =
      entries.length === Object.keys(previous).length &&
      entries.every(([key, child]) => child === childOf(previous, key))
    return (same ? previous : Object.fromEntries(entries)) as T
  }
  return next
}

export const isEqual = (a: Value, b: Value) => keepIdentity(a, b) === a
