import { stegaClean } from '../marks/clean.js'
import { findMarks } from '../marks/find-marks.js'
import { isContainer } from '../values/container.js'
import { writeTable, type SourcedValue, type Sources } from './table.js'

/** A response with no marks, and what the overlay needs to find its values in a page. */
export interface Extracted<Content> {
  content: Content
  sources: Sources
}

/** Splits a marked response, of any encoder, into clean content and its sources. */
export function extractSources<Content>(marked: Content): Extracted<Content> {
  return { content: stegaClean(marked), sources: writeTable(markedValues(marked)) }
}

/** In the order of the response, with no recursion, so that any depth will do. */
function* markedValues(response: unknown): Generator<SourcedValue> {
  const seen = new Set<unknown>()
  const waiting = [response]
  while (waiting.length) {
    const value = waiting.pop()
    if (typeof value === 'string') yield* valuesIn(value)
    else if (isContainer(value) && seen.size < seen.add(value).size) {
      for (const member of Object.values(value).reverse()) waiting.push(member)
    }
  }
}

/** One mark stands for its whole string. Each of several stands for the text before it. */
function valuesIn(text: string): SourcedValue[] {
  const marks = findMarks(text)
  return marks.map(({ info, start }, index) => ({
    info,
    value: stegaClean(marks.length > 1 ? text.slice(marks[index - 1]?.end ?? 0, start) : text),
  }))
}
