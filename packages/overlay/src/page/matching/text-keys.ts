// A site changes a value's case, spacing and punctuation, but not its words. So texts are compared
// by key: their words, folded and joined.

/** Scripts that put no space between words. Each of their characters counts as one. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`
const NUMBER = String.raw`\d+(?:[.,'’\u00a0\u202f]\d+)+`
const LETTERS = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}\u00ad])+(?:\+\+?|#)?`
const WORD = new RegExp(String.raw`${NUMBER}|${LETTERS}|[${UNSPACED}\p{Emoji_Presentation}]`, 'gu')

export interface Word {
  key: string
  start: number
  end: number
}

function fold(word: string): string {
  if (/^[ -~]*$/.test(word)) return word.toLowerCase()
  // Through upper case, `ß` becomes `ss` and a Turkish `ı` becomes `i`.
  const lower = word.normalize('NFKC').toUpperCase().toLowerCase()
  const folded = lower.replace(/\u00ad|\u0307/g, '').replaceAll('ς', 'σ')
  // Greek capitals carry no accents.
  return folded.replace(/\p{sc=Greek}\p{M}*/gu, (letter) => letter.normalize('NFD')[0]!)
}

export const wordsOf = (text: string): Word[] =>
  Array.from(text.matchAll(WORD), ({ 0: word, index: start }) => ({
    key: fold(word),
    start,
    end: start + word.length,
  }))

export const keyOf = (text: string): string => text.match(WORD)?.map(fold).join('') ?? ''

/** Stricter than a key: punctuation counts, though not its typography. */
export const spellingOf = (text: string): string =>
  fold(text)
    .replace(/\s/g, '')
    .replace(/["‘-‟«»]/g, "'")
    .replace(/[-‐-―]+/g, '-')

const BLOCK_TAG =
  /<\/?(?:p|h[1-6]|li|[uod]l|d[td]|div|blockquote|pre|t[rdh]|table|figure|figcaption)\b[^<>]*>/gi
const LINE_START = /^[ \t>]*(?:#{1,6}|[-*+]|\d+[.)])[ \t]+(?:\[[ xX]\] )?/

/** The entities for letters. All others are punctuation or space, which a key leaves out. */
const ACCENTS: Record<string, string> = {
  acute: '\u0301',
  grave: '\u0300',
  circ: '\u0302',
  tilde: '\u0303',
  uml: '\u0308',
  ring: '\u030a',
  cedil: '\u0327',
}

function decodeEntity(_: string, name: string): string {
  const code = Number(name.replace('#', '0'))
  if (code <= 0x10ffff) return String.fromCodePoint(code)
  const accent = ACCENTS[name.slice(1)]
  return accent ? name[0] + accent : name === 'szlig' ? 'ß' : ' '
}

/** The text of each paragraph, heading, list item and cell, if the value is Markdown or HTML. */
export function blocksOf(value: string): string[] {
  if (!/[\n<[&#]|^[-*+\d]/.test(value)) return []
  const lines = value.replace(BLOCK_TAG, '\n\n').split(/\r?\n/)
  const broken = lines.map((line) => {
    if (/^\s*(?:```|~~~|\[[^\]]+\]:\s|[>\s]*$)/.test(line)) return '\n'
    if (/^\s*\|/.test(line)) return line.replaceAll('|', '\n')
    const text = line.replace(LINE_START, '\n')
    return /^\s*(?:#|[=-]{3,}\s*$)/.test(line) ? `${text.replace(/{#[\w-]+}/, '')}\n` : text
  })
  return broken
    .join(' ')
    .replace(/!\[[^[\]]*\]\([^()]*\)|\[\^\w+\]/g, '')
    .replace(/\](?:\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])/g, '')
    .replace(/(`[^`\n]*`)|<\/?[a-z][a-z\d-]*(?:\s[^<>]*)?\/?>/gi, '$1')
    .replace(/&(#?\w+);/g, decodeEntity)
    .split('\n')
    .filter((block) => block.trim())
}
