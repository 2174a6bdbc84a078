// A mark is JSON spelled in four zero-width characters, after a zero byte. It has no terminator:
// it ends where its braces balance. This is Vercel's format, whose legacy form is read too.

/** The digits of a mark, 0 to 3. Each byte takes four, most significant first. */
export const DIGITS = '\u200b\u200c\u200d\ufeff'
const DIGIT_CODES = [0x200b, 0x200c, 0x200d, 0xfeff]

/** The zero byte that opens a mark. */
export const PREFIX = '\u200b\u200b\u200b\u200b'

/** The legacy format's digits 0 to 7; U+1D173 to U+1D17A are 8 to 15. Each byte takes two. */
const LOW_LEGACY_DIGITS = '\u200b\u200c\u200d\u2062\u2063\u2060\ufeff\u2061'

/** The byte that begins at `index`; negative if there is none. */
export function byteAt(text: string, index: number): number {
  return (
    (digitAt(text, index) << 6) |
    (digitAt(text, index + 1) << 4) |
    (digitAt(text, index + 2) << 2) |
    digitAt(text, index + 3)
  )
}

function digitAt(text: string, index: number): number {
  const code = text.charCodeAt(index)
  // Arithmetic maps the four codes to 0 to 3. A branch for each would be mispredicted, and slow.
  const digit = ((code + 1) & 3) | ((code >> 15) * 3)
  return code === DIGIT_CODES[digit] ? digit : -1
}

/** The legacy digit that begins at `index`; negative if there is none. */
export function legacyDigitAt(text: string, index: number): number {
  const code = text.codePointAt(index) ?? 0
  return code >= 0x1d173 && code <= 0x1d17a
    ? code - 0x1d173 + 8
    : LOW_LEGACY_DIGITS.indexOf(String.fromCodePoint(code))
}

/** How many UTF-16 units a legacy digit takes. */
export function legacyWidth(digit: number): number {
  return digit < 8 ? 1 : 2
}
