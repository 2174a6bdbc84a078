import { stegaClean, type Json } from '@inkpath/stega-encoder'
import { refuse } from './refuse.js'

const MAX_DEPTH = 100
const MAX_SIZE = 10_000_000
/** What any value counts for, besides its text: a million values fill the limit. */
const VALUE_SIZE = 10

type JsonReader = (value: unknown, depth: number) => Json

/** Copies values as JSON without marks. All that one reader reads shares one limit on size. */
export function createJsonReader(): JsonReader {
  let size = 0

  function count(amount: number) {
    size += amount
    if (size > MAX_SIZE) refuse(`The edit is larger than ${MAX_SIZE} characters. Split it.`)
  }

  return function read(value, depth): Json {
    if (depth > MAX_DEPTH) refuse(`The edit is circular, or nested over ${MAX_DEPTH} levels deep.`)
    count(VALUE_SIZE)
    if (typeof value === 'string') {
      const text = stegaClean(value)
      count(text.length)
      return text
    }
    if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return value as Json
    if (Array.isArray(value)) return Array.from(value, (item) => read(item, depth + 1))

    const kind = Object.prototype.toString.call(value).slice(8, -1)
    if (kind !== 'Object') {
      refuse(`Only JSON can be saved, not ${typeof value === 'number' ? value : kind}.`)
    }
    const copy: Record<string, Json> = {}
    for (const [marked, child] of Object.entries(value as object)) {
      const key = read(marked, depth) as string
      if (key === '__proto__') refuse('A field cannot be named "__proto__".')
      if (child !== undefined) copy[key] = read(child, depth + 1)
    }
    return copy
  }
}
