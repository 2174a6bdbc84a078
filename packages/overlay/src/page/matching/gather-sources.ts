import type { SourceDocuments } from '@inkpath/stega-encoder'
import { attempt, messageOf, readSources, type SourcedValue } from '@inkpath/stega-encoder/internal'
import type { Markup } from '@inkpath/studio-bridge'
import { readInfo, readingKey } from '../field.js'
import type { Entry } from './catalog.js'

/** The limits for one script or one call: in characters of JSON, and in values. */
const [MAX_LENGTH, MAX_VALUES] = [10_000_000, 100_000]
/** No page shows a longer value, and comparing it would be a long task. */
const MAX_VALUE_LENGTH = 200_000

/** The entries of one script, or of one call of `addSources`. */
export interface Batch {
  entries: Entry[]
  /** It came in a script, which is written whenever the page is. */
  printed?: boolean
  /** Set if it holds whole documents, so that a field which an edit adds belongs to it too. */
  documents?: { origin?: unknown; given: SourceDocuments['documents'] }
}

const warn = (cause: string) => console.warn(`[inkpath] Sources were skipped: ${cause}.`)

export function entryOf({ info, value, plain }: SourcedValue, markup: Markup, index: number) {
  const reading = readInfo(info, markup)
  const key = reading && attempt(() => readingKey(reading))
  if (!key || `${value}`.length > MAX_VALUE_LENGTH) return undefined
  return { reading, key, value, values: [value], plain, index } satisfies Entry
}

function parse(json: string): unknown {
  if (json.length > MAX_LENGTH) {
    throw new RangeError(`they are over ${MAX_LENGTH} characters. Give only what the page shows`)
  }
  try {
    return JSON.parse(json)
  } catch (error) {
    const cause = `a data-edit-sources script holds no JSON (${messageOf(error)})`
    throw new SyntaxError(`${cause}. Print it without HTML escaping, but with < as \\u003c`, {
      cause: error,
    })
  }
}

/** `given` is a script's text, or the sources themselves. Malformed ones give an empty batch. */
export function* readBatch(given: unknown, markup: Markup): Generator<undefined, Batch> {
  const entries: Entry[] = []
  try {
    const sources = typeof given === 'string' ? parse(given) : given
    let count = 0
    for (const value of readSources(sources, warn)) {
      if (++count > MAX_VALUES) {
        throw new RangeError(`they hold over ${MAX_VALUES} values. Give only what the page shows`)
      }
      const entry = entryOf(value, markup, count)
      if (entry) entries.push(entry)
      yield
    }
    const { origin, documents } = sources as SourceDocuments
    const printed = typeof given === 'string'
    return { entries, printed, documents: documents ? { origin, given: documents } : undefined }
  } catch (error) {
    warn(messageOf(error))
    return { entries: [] }
  }
}
