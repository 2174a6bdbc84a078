// Text has zero-width characters of its own, so only what bears the signs of a mark is removed.

import { byteAt, legacyDigitAt, legacyWidth } from './digits.js'

/** Three UTF-16 units that could be digits of either format: less is never taken for residue. */
const SUSPECT = /[\u200b-\u200d\ufeff\u2060-\u2063\udd73-\udd7a\ud834]{3}/

/**
 * From the zero byte and an opening brace to the last digit. U+FEFF is whitespace to JavaScript,
 * so collapsing whitespace or making a slug leaves a separator, or nothing, in its place.
 */
const FROM_OPENING =
  /\u200b{4}\u200c(?:([\ufeff _+-])\u200d\1|\u200d\u200b\u200d\u200b\u200d)(?:[\u200b-\u200d\ufeff _+-]*[\u200b-\u200d\ufeff])?/g

/** Less than a whole opening, where truncation leaves it: at the end or before an ellipsis. */
const CUT_OPENING =
  /([^\u200b-\u200d\ufeff]\u200b*?)\u200b{4}(?:\u200c(?:[\ufeff ]\u200d?)?)?(?= ?(?:…|\.\.\.)|$)/g

const RUN = /[\u200b-\u200d\ufeff\u2060-\u2063\udd73-\udd7a\ud834]{3,}/g
const LEGACY_OPENING = '\u2061\u{1d176}'

/** `"}` or `}}`; in legacy digits `}`. */
const CLOSING =
  /(?:\u200b\u200d\u200b\u200d|\u200c\ufeff\ufeff\u200c)\u200c\ufeff\ufeff\u200c$|\u2061\ud834\udd78$/

/** This many printable bytes in a row do not come about by chance. */
const READABLE_BYTES = 12

/** A quick test that nearly all text without a mark fails. */
export function mayHoldDigits(text: string): boolean {
  return SUSPECT.test(text)
}

/** Removes the pieces of cut or broken marks from a text that holds no whole one. */
export function withoutResidue(text: string): string {
  if (!mayHoldDigits(text)) return text
  return text.replace(FROM_OPENING, '').replace(RUN, (run: string) => {
    // The run may end in the first half of another character of the same Unicode block.
    const rest = run.endsWith('\ud834') ? '\ud834' : ''
    const digits = run.slice(0, run.length - rest.length)
    // Or begin with the second half of an emoji.
    const first = /^[\udd73-\udd7a]/.test(digits) ? digits.charAt(0) : ''
    const opening = digits.indexOf(LEGACY_OPENING)
    const before = opening < 0 ? digits : digits.slice(0, opening)
    return (CLOSING.test(before) || isReadable(before) ? first : before) + rest
  })
}

/**
 * Removes the first four to seven characters of a mark. That is weak evidence, so it is not
 * applied to text that a whole mark follows.
 */
export function withoutCutOpening(text: string): string {
  return mayHoldDigits(text) ? text.replace(CUT_OPENING, '$1') : text
}

/** Whether the run spells text, wherever in a byte it was cut. */
function isReadable(run: string): boolean {
  if (run.length < 2 * READABLE_BYTES) return false
  const legacy = /[\u2060-\u2063\ud834]/.test(run)
  const bytes = legacy ? legacyBytesOf(run) : Array.from(run, (_, index) => byteAt(run, index))
  const step = legacy ? 2 : 4
  for (let offset = 0; offset < step; offset++) {
    let stretch: number[] = []
    for (let index = offset; index < bytes.length; index += step) {
      const byte = bytes[index]!
      stretch = byte >= 0x20 && byte < 0x7f ? [...stretch.slice(1 - READABLE_BYTES), byte] : []
      // Padding made of a repeated pattern also reads as letters, but as few different ones.
      if (stretch.length === READABLE_BYTES && new Set(stretch).size > 5) return true
    }
  }
  return false
}

/** The byte that would begin at each digit. */
function legacyBytesOf(run: string): number[] {
  const bytes: number[] = []
  let high = -1
  for (let index = 0; index < run.length; index += legacyWidth(high)) {
    const low = legacyDigitAt(run, index)
    bytes.push((high << 4) | low)
    high = low
  }
  return bytes
}
