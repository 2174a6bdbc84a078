import type { FieldHistory } from './field-history.js'
import { couldBeEndOf } from './markup.js'

/** Where a value stands in a marked string. */
interface Span {
  /** The static text before it. */
  prefix: string
  /** How many of its characters follow the mark, which goes before trailing space or a URL. */
  taken: number
}

interface MarkedString {
  text: string
  after: string
}

/** One of the field's values, after static text that it has been seen with. */
function findKnown(history: FieldHistory, { text, after }: MarkedString, expected?: string) {
  const { values, prefixes, suffixes } = history
  let likely: Span | undefined
  for (const value of [expected, ...values.toReversed()]) {
    for (const prefix of prefixes.toReversed()) {
      if (value === undefined) continue
      const taken = prefix.length + value.length - text.length
      if (taken < 0 || prefix + value !== text + after.slice(0, taken)) continue
      if (value !== expected && couldBeEndOf(values.at(-1)!, value)) continue
      if (suffixes.includes(after.slice(taken))) return { prefix, taken }
      likely ??= { prefix, taken }
    }
  }
  return likely
}

/** The expected value, after any static text. */
function findExpected({ values }: FieldHistory, { text, after }: MarkedString, expected?: string) {
  // Every text ends in the empty string, so that counts only for a field that began empty.
  if (expected === undefined || (!expected && (values[0] || values.length > 2))) return undefined
  const whole = text + after
  const start = whole.indexOf(expected, text.length - expected.length)
  const taken = start + expected.length - text.length
  return start >= 0 && (start < text.length || !expected)
    ? { prefix: text.slice(0, start), taken }
    : undefined
}

/**
 * Finds a field's value in a string that the site rendered, and learns the static text around it.
 * `expected` is the value that it most likely shows. `undefined` if it shows none as it is.
 */
export function findValue(history: FieldHistory, marked: MarkedString, expected?: string) {
  const span: Span | undefined =
    findKnown(history, marked, expected) ?? findExpected(history, marked, expected)
  if (span) {
    history.prefixes = [...new Set([...history.prefixes, span.prefix])]
    history.suffixes = [...new Set([...history.suffixes, marked.after.slice(span.taken)])]
  }
  return span
}
