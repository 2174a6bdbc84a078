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

/** In bytes. A shorter stretch is more often shared, but each takes a comparison. */
const STRETCH = 16

/** Where a byte stands in the JSON's syntax is one number: its depth in braces, plus these. */
const QUOTED = 1
const ESCAPED = 2
const LEGACY = 4
const DEPTH = 8

/** A piece of a mark, with the syntax before and after it. */
interface Stretch {
  digits: string
  /** One character for each byte. */
  bytes: string
  before: number
  after: number
}

/** Neighbouring marks differ in little but the path, and comparing is faster than decoding. */
const lastMark: Stretch[] = []

/** A mark has no terminator, so it ends where its braces balance. What follows is text. */
function readObject(text: string, start: number): { end: number; info?: EditInfo } {
  let syntax = text[start] === PREFIX[0] ? 0 : LEGACY
  let end = syntax ? start : start + PREFIX.length
  let bytes = ''
  let count = 0
  do {
    let stretch = lastMark[count]
    if (
      stretch?.before !== syntax ||
      text.slice(end, end + stretch.digits.length) !== stretch.digits
    ) {
      const read = readStretch(text, end, syntax)
      if (typeof read === 'number') return { end: read }
      lastMark[count] = stretch = read
    }
    count++
    bytes += stretch.bytes
    end += stretch.digits.length
    syntax = stretch.after
  } while (syntax >= DEPTH)
  lastMark.length = count
  try {
    return { end, info: JSON.parse(textOf(bytes)) as EditInfo }
  } catch {
    return { end }
  }
}

/** Where the mark breaks off, gives the index after the bad byte instead. */
function readStretch(text: string, start: number, before: number): Stretch | number {
  const bytes = []
  let end = start
  let syntax = before
  do {
    let byte
    if (syntax & LEGACY) {
      const high = legacyDigitAt(text, end)
      const low = legacyDigitAt(text, (end += legacyWidth(high)))
      end += legacyWidth(low)
      byte = (high << 4) | low
    } else {
      byte = byteAt(text, end)
      end += 4
    }
    if (byte < SPACE) return end
    bytes.push(byte)
    if (syntax & ESCAPED) syntax -= ESCAPED
    else if (byte === QUOTE) syntax ^= QUOTED
    else if (syntax & QUOTED) syntax += byte === BACKSLASH ? ESCAPED : 0
    else if (byte === OPEN_BRACE) syntax += DEPTH
    else if (byte === CLOSE_BRACE) syntax -= DEPTH
  } while (syntax >= DEPTH && bytes.length < STRETCH)
  return {
    digits: text.slice(start, end),
    bytes: String.fromCharCode(...bytes),
    before,
    after: syntax,
  }
}

/** `@vercel/stega` 1 writes UTF-8; earlier versions write Latin-1. */
function textOf(bytes: string): string {
  try {
    return /[^ -~]/.test(bytes) ? decodeURIComponent(escape(bytes)) : bytes
  } catch {
    return bytes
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
