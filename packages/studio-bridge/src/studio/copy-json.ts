import type { Json } from '@inkpath/stega-encoder'

const MAX_DEPTH = 100

/** A copy that later changes cannot reach. Throws, naming the place, at anything but JSON. */
export function copyJson(value: unknown, place: string, ancestors: unknown[] = []): Json {
  const refuse = (what: string) =>
    new TypeError(
      `Inkpath: ${place} ${what}. Share only JSON: text, finite numbers, booleans, null, arrays and plain objects.`,
    )
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number' && Number.isFinite(value)) return value
  if (typeof value !== 'object') {
    throw refuse(`is ${typeof value === 'number' || !value ? value : `a ${typeof value}`}`)
  }
  if (ancestors.includes(value)) throw refuse('refers to itself')
  if (ancestors.length >= MAX_DEPTH) throw refuse(`is nested deeper than ${MAX_DEPTH} levels`)
  const within = [...ancestors, value]
  if (Array.isArray(value)) {
    return Array.from(value, (item, index) => copyJson(item, `${place}[${index}]`, within))
  }
  const prototype = Object.getPrototypeOf(value)
  if (prototype && Object.getPrototypeOf(prototype)) throw refuse(`is a ${value.constructor.name}`)
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .map(([key, member]) => [key, copyJson(member, `${place}.${key}`, within)]),
  )
}
