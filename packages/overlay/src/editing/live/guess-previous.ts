import { couldBeEndOf, markupOf } from './markup.js'
import type { Place } from './places.js'

const ELLIPSIS = /(…|\.\.\.)$/
const WORD_START = /(?<![\p{L}\p{N}])[^]/gu

/** Whether `b` is `a` with one run of characters typed or deleted, after its first. */
function isOneEdit(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a]
  let head = 0
  while (head < short.length && short[head] === long[head]) head++
  return head > 0 && long.endsWith(short.slice(head))
}

/**
 * What a field held before, for studios that send only the new value. It is read from the page's
 * `text`, unless that looks like a transformation of the value.
 */
export function guessPrevious({ text, after, unmarked }: Place, value: string) {
  const starts = Array.from(text.matchAll(WORD_START), ({ index }) => index)
  // Many studios send the present value when its input appears.
  if ([text, text + after].some((whole) => starts.some((start) => whole.slice(start) === value)))
    return value

  const transformed =
    markupOf(value).length > markupOf(text).length + 1 ||
    (markupOf(value) && couldBeEndOf(value, text)) ||
    (ELLIPSIS.test(text) && !ELLIPSIS.test(value)) ||
    text.toLowerCase() === value.toLowerCase()
  if (transformed) return undefined
  const start = starts.find((start) => isOneEdit(text.slice(start), value))
  // A mark vouches for the text before it; an element with an edit attribute may show anything.
  return !unmarked || start !== undefined ? text.slice(start) : undefined
}
