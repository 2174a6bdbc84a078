import type { FieldHistory } from './field-history.js'

/** The characters that Markdown or HTML would turn into something else. */
const MARKUP = /[*_`#[\]<>~|\n]/g

export const markupOf = (text: string) => text.match(MARKUP)?.join('') ?? ''

/** The mark of a rendered Markdown value lands in its last piece. */
const couldBeEndOf = (value: string, text: string) =>
  markupOf(value) !== markupOf(text) && value.replace(MARKUP, '').endsWith(text.replace(MARKUP, ''))

/** Where a value stands in a marked string. */
export interface Span {
  value: string
  /** The static text before it. */
  prefix: string
  /** How many of its characters follow the mark, which goes before trailing space or a URL. */
  taken: number
}

interface MarkedString {
  text: string
  after: string
  unmarked?: boolean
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
      if (suffixes.includes(after.slice(taken))) return { value, prefix, taken }
      likely ??= { value, prefix, taken }
    }
  }
  return likely
}

/** The expected value, after any static text. */
function findExpected({ values }: FieldHistory, marked: MarkedString, expected?: string) {
  const { text, after, unmarked } = marked
  // Every text ends in the empty string, so that counts only for a field that began empty.
  if (expected === undefined || (!expected && (values[0] || values.length > 2))) return undefined
  const whole = text + after
  const start = whole.indexOf(expected, text.length - expected.length)
  const taken = start + expected.length - text.length
  // With no mark to vouch for it, the 5 in `1,005` is no value, and `No date` is no static text.
  if (unmarked && (expected ? /[\p{L}\p{N}][.,:]?$/u.test(text.slice(0, start)) : text)) return
  return start >= 0 && (start < text.length || !expected)
    ? { value: expected, prefix: text.slice(0, start), taken }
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

export const ELLIPSIS = /(…|\.\.\.)$/
const WORD_START = /(?<![\p{L}\p{N}])[^]/gu

/** Whether `b` is `a` with one run of characters typed or deleted, after its first. */
function isOneEdit(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a]
  let head = 0
  while (head < short.length && short[head] === long[head]) head++
  return head > 0 && long.endsWith(short.slice(head))
}

/** A first message from a studio is at most this many keystrokes ahead of the page. */
const FIRST_KEYSTROKES = 4

/**
 * An element with an edit attribute may show anything, such as a formatted date or a price. Its
 * text is taken for the value only if it is prose to which a few characters have been added.
 */
function isJustTypedInto(text: string, value: string): boolean {
  const added = value.length - text.length
  return /\p{L}/u.test(text) && added > 0 && added <= FIRST_KEYSTROKES && isOneEdit(text, value)
}

/**
 * What a field held before, for studios that send only the new value. It is read from the page's
 * `text`, unless that looks like a transformation of the value.
 */
export function guessPrevious({ text, after, unmarked }: MarkedString, value: string) {
  const starts = Array.from(text.matchAll(WORD_START), ({ index }) => index)
  // Many studios send the present value when its input appears.
  if ([text, text + after].some((whole) => starts.some((start) => whole.slice(start) === value)))
    return value

  const transformed =
    markupOf(value).length > markupOf(text).length + 1 ||
    (markupOf(value) && couldBeEndOf(value, text)) ||
    (ELLIPSIS.test(text) && !ELLIPSIS.test(value)) ||
    starts.some((start) => text.slice(start).toLowerCase() === value.toLowerCase())
  if (transformed) return undefined
  if (unmarked) return isJustTypedInto(text, value) ? text : undefined
  // A mark vouches for the text before it.
  return text.slice(starts.find((start) => isOneEdit(text.slice(start), value)))
}
