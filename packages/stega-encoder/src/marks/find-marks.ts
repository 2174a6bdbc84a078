import type { EditInfo } from '../edit-info.js'
import { byteAt, legacyDigitAt, legacyWidth, PREFIX } from './digits.js'

/** A whole mark: `text.slice(start, end)`, and what it holds. */
export interface Mark {
  start: number
  end: number
  info: EditInfo
}

/** An opening brace: after the zero byte, or in legacy digits. */
const OPENING = /\u200b{4}\u200c\ufeff\u200d\ufeff|\u2061\ud834\udd76/g

const SPACE = 0x20
const QUOTE = 0x22
const BACKSLASH = 0x5c
const OPEN_BRACE = 0x7b
const CLOSE_BRACE = 0x7d

/** The whole marks in a text, in order. Never throws. */
export function findMarks(text: string): Mark[] {
  const marks: Mark[] = []
  if (typeof text !== 'string') return marks
  OPENING.lastIndex = 0
  for (let opening; (opening = OPENING.exec(text));) {
    const start = opening.index
    const { end, info } = readObject(text, start)
    if (info) marks.push({ start, end, info })
    // A cut mark may have been read a few digits into the opening of the next.
    OPENING.lastIndex = info ? end : Math.max(start + 1, end - 2 * PREFIX.length)
  }
  return marks
}

/** A mark has no terminator, so it ends where its braces balance. What follows is text. */
function readObject(text: string, start: number): { end: number; info?: EditInfo } {
  const legacy = text[start] !== PREFIX[0]
  const bytes: number[] = []
  let end = legacy ? start : start + PREFIX.length
  let depth = 0
  let quoted = false
  let escaped = false
  do {
    let byte
    if (legacy) {
      const high = legacyDigitAt(text, end)
      const low = legacyDigitAt(text, (end += legacyWidth(high)))
      end += legacyWidth(low)
      byte = (high << 4) | low
    } else {
      byte = byteAt(text, end)
      end += 4
    }
    if (byte < SPACE) return { end }
    bytes.push(byte)
    if (escaped) escaped = false
    else if (byte === QUOTE) quoted = !quoted
    else if (quoted) escaped = byte === BACKSLASH
    else if (byte === OPEN_BRACE) depth++
    else if (byte === CLOSE_BRACE) depth--
  } while (depth > 0)
  try {
    return { end, info: JSON.parse(textOf(bytes, legacy)) as EditInfo }
  } catch {
    return { end }
  }
}

/** `@vercel/stega` 1 writes UTF-8; earlier versions write Latin-1. */
function textOf(bytes: number[], legacy: boolean): string {
  let latin1 = ''
  // In slices, because engines limit the number of arguments.
  for (let at = 0; at < bytes.length; at += 8192) {
    latin1 += String.fromCharCode(...bytes.slice(at, at + 8192))
  }
  if (legacy || !/[\x80-\xff]/.test(latin1)) return latin1
  try {
    return decodeURIComponent(
      latin1.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`),
    )
  } catch {
    return latin1
  }
}
