import { replaceStrings } from '../values/replace-strings.js'
import { findMarks, type Mark } from './find-marks.js'
import { mayHoldDigits, withoutCutOpening, withoutResidue } from './residue.js'

/**
 * A value without marks, or pieces of marks, in its strings and keys. Arrays and plain objects
 * are entered; whatever holds no mark keeps its identity.
 */
export function stegaClean<Value>(value: Value): Value {
  return replaceStrings(value, cleanText)
}

/** A value with each mark spelled out as `⟦json⟧`, for logs and tests. */
export function stegaReveal<Value>(value: Value): Value {
  const reveal = (text: string) => replaceMarks(text, ({ info }) => `⟦${JSON.stringify(info)}⟧`)
  return replaceStrings(value, reveal)
}

/** A text without its marks, and those marks. `cleaned + encoded` is marked again. */
export function stegaSplit(text: string): { cleaned: string; encoded: string } {
  let encoded = ''
  const cleaned = replaceMarks(text, ({ start, end }) => {
    encoded += text.slice(start, end)
    return ''
  })
  return { cleaned, encoded }
}

function cleanText(text: string): string {
  return mayHoldDigits(text) ? replaceMarks(text, () => '') : text
}

/** Like `cleanText`, for a text that is about to be marked: its own last characters all stay. */
export function withoutMarks(text: string): string {
  return mayHoldDigits(text) ? replaceMarks(text, () => '', withoutResidue) : text
}

function replaceMarks(
  text: string,
  replacement: (mark: Mark) => string,
  cleanEnd = (end: string) => withoutCutOpening(withoutResidue(end)),
): string {
  if (typeof text !== 'string') return text
  let result = ''
  let from = 0
  for (const mark of findMarks(text)) {
    result += withoutResidue(text.slice(from, mark.start)) + replacement(mark)
    from = mark.end
  }
  return result + cleanEnd(text.slice(from))
}
