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

/** A whole mark that holds something other than an object, and so no edit info. */
const OTHER_PAYLOAD = /\0(?:-?\d[\d.e+-]*|true|false|null|"[^\0]*"|\[[^\0]*\])$/

/** Twelve printable bytes in a row do not come about by chance. */
const PRINTABLE = /[ -~]{12}[ -~]*/g

/** A quick test that nearly all text without a mark fails. */
export function mayHoldDigits(text: string): boolean {
  return SUSPECT.test(text)
}

/** Removes the pieces of cut or broken marks from a text that holds no whole one. */
export function withoutResidue(text: string): string {
  if (!mayHoldDigits(text)) return text
  return text.replace(FROM_OPENING, '').replace(RUN, (run, start: number, whole: string) => {
    // At either end, half a surrogate pair may belong to a neighbouring character.
    const end = start + run.length
    const from = whole.codePointAt(start - 1)! > 0xffff ? 1 : 0
    const to = whole.codePointAt(end - 1)! > 0xffff ? run.length - 1 : run.length
    return run.slice(0, from) + ownPartOf(run.slice(from, to)) + run.slice(to)
  })
}

/**
 * Removes the first four to seven characters of a mark. That is weak evidence, so it is not
 * applied to text that a whole mark follows.
 */
export function withoutCutOpening(text: string): string {
  return mayHoldDigits(text) ? text.replace(CUT_OPENING, '$1') : text
}

/** The start of a run that belongs to the text. */
function ownPartOf(wholeRun: string): string {
  const run = wholeRun.split(LEGACY_OPENING, 1)[0]!
  if (CLOSING.test(run)) return ''
  const payload = OTHER_PAYLOAD.exec(reading(run, run.length % 4))
  if (payload) return run.slice(0, -4 * payload[0].length)
  const readings = /[\u2060-\u2063\ud834]/.test(run)
    ? legacyReadings(run)
    : [0, 1, 2, 3].map((offset) => reading(run, offset))
  // Padding made of a repeated pattern also reads as letters, but as few different ones.
  const isText = (bytes: string) => bytes.match(PRINTABLE)?.some((text) => new Set(text).size > 5)
  return readings.some(isText) ? '' : run
}

/** The bytes of a run, as characters, if the first of them begins at `offset`. */
function reading(run: string, offset: number): string {
  let bytes = ''
  for (let index = offset; index + 4 <= run.length; index += 4) {
    bytes += String.fromCharCode(byteAt(run, index))
  }
  return bytes
}

function legacyReadings(run: string): string[] {
  const readings = ['', '']
  let high = -1
  for (let index = 0, count = 0; index < run.length; index += legacyWidth(high), count++) {
    const low = legacyDigitAt(run, index)
    readings[count % 2] += String.fromCharCode((high << 4) | low)
    high = low
  }
  return readings
}
