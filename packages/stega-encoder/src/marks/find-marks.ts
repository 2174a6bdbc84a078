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

/** Serves every mark of ordinary length. */
let buffer: Uint8Array | undefined

/** A mark has no terminator, so it ends where its braces balance. What follows is text. */
function readObject(text: string, start: number): { end: number; info?: EditInfo } {
  const legacy = text[start] !== PREFIX[0]
  let bytes = (buffer ??= new Uint8Array(1024))
  let length = 0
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
    if (length === bytes.length) {
      const longer = new Uint8Array(length * 2)
      longer.set(bytes)
      bytes = longer
    }
    bytes[length++] = byte
    if (escaped) escaped = false
    else if (byte === QUOTE) quoted = !quoted
    else if (quoted) escaped = byte === BACKSLASH
    else if (byte === OPEN_BRACE) depth++
    else if (byte === CLOSE_BRACE) depth--
  } while (depth > 0)
  try {
    return { end, info: JSON.parse(textOf(bytes.subarray(0, length))) as EditInfo }
  } catch {
    return { end }
  }
}

declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => { decode(bytes: Uint8Array): string }

let utf8: InstanceType<typeof TextDecoder> | undefined

/** `@vercel/stega` 1 writes UTF-8; earlier versions write Latin-1. */
function textOf(bytes: Uint8Array): string {
  try {
    return (utf8 ??= new TextDecoder('utf-8', { fatal: true })).decode(bytes)
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
  }
}

/** The edit info of the first whole mark in a text. Never throws. */
export function stegaDecode(text: string): EditInfo | undefined {
  return findMarks(text)[0]?.info
}

/** The edit info of every whole mark in a text. Never throws. */
export function stegaDecodeAll(text: string): EditInfo[] {
  return findMarks(text).map((mark) => mark.info)
}
