import type { EditInfo } from '../edit-info.js'
import { DIGITS, PREFIX } from './digits.js'
import { findMarks } from './find-marks.js'

/** Appends a mark to any text. A mark that is already at the end is replaced. */
export function stegaEncode(text: string, info: EditInfo & Record<string, unknown>): string {
  if (typeof text !== 'string') {
    throw new TypeError(
      'stegaEncode: `text` must be a string. For other values use editAttributes.',
    )
  }
  let end = text.length
  for (const mark of findMarks(text).reverse()) if (mark.end === end) end = mark.start
  return text.slice(0, end) + markOf(info)
}

export function markOf(info: EditInfo): string {
  const json = JSON.stringify(info) as string | undefined
  if (json?.[0] !== '{') {
    throw new TypeError('stegaEncode: `info` must be an object, such as { origin, data }.')
  }
  return PREFIX + hide(json)
}

const digitsByByte: string[] = []

/**
 * The digits for a piece of JSON. All but ASCII is escaped, because the versions of
 * `@vercel/stega` disagree on what other bytes mean.
 */
export function hide(json: string): string {
  const parts = new Array<string>(json.length)
  for (let index = 0; index < json.length; index++) {
    const code = json.charCodeAt(index)
    parts[index] =
      code < 0x80
        ? (digitsByByte[code] ??= digitsOf(code))
        : hide(`\\u${code.toString(16).padStart(4, '0')}`)
  }
  // Unlike `+=`, this gives a flat string, which is copied fast into each mark that shares it.
  return parts.join('')
}

function digitsOf(byte: number): string {
  return [6, 4, 2, 0].map((shift) => DIGITS[(byte >> shift) & 3]).join('')
}
