import { parsePath, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { ItemRef } from '../../protocol/documents.js'

/** -1 if there is no such item. */
export function indexOfItem(items: readonly Json[], item: ItemRef): number {
  if (typeof item === 'number') {
    const index = item < 0 ? items.length + item : item
    return index >= 0 && index < items.length ? index : -1
  }
  const [name, key] = Object.entries(item)[0] ?? []
  return name === undefined ? -1 : items.findIndex((other) => childOf(other, name) === key)
}

/** Reads own properties only, so that no path reaches a prototype. */
export function childOf(value: unknown, segment: PathSegment): Json | undefined {
  if (typeof segment === 'string') {
    return isRecord(value) && Object.hasOwn(value, segment) ? (value[segment] as Json) : undefined
  }
  return Array.isArray(value) ? value[indexOfItem(value, segment)] : undefined
}

/** The value at a path, or `undefined` if there is none. */
export function valueAt(value: unknown, path: string | readonly PathSegment[]): Json | undefined {
  const segments = typeof path === 'string' ? parsePath(path) : path
  return segments.reduce<Json | undefined>(childOf, value as Json)
}
