import { MASK, maskMarkup } from './mask-markup.js'

/** Nothing tells Markdown or HTML from plain text, so any string with one of these may be either. */
const MAY_BE_MARKUP = /[\n\r\t<[{`*_~|\\&@#]|:\/\/|www\.|\$\$|^[\s\d.)>+=:-]*$|^\s|\s$/i

/** A line of these alone is a rule, an underline, a table's divider or an empty list item. */
const BARE_SYNTAX = /^(?:[\s>*+_=|:#~-]|\d+[.)])*$/

/** After these a mark would stop emphasis, a table row, a heading or a line break from closing. */
const CLOSING_SYNTAX = /(?:[*_~|\\]|\s#+)$/

/**
 * The end of a word, with any punctuation that ends its sentence. To a Markdown parser a mark is
 * one more letter, so here it changes nothing. A list item's number is not a word.
 */
const WORD_END =
  /(?<=[\p{L}\p{M}]|\p{N}(?![.)](?:\s|$)))(?![\p{L}\p{M}\p{N}\u200c\u200d])(?:[.!?:…。]{1,3}(?=\s|<\/|$))?/uy

/**
 * Where a mark goes so that the text renders as before, be it plain, Markdown or HTML: at the end
 * if that is safe, else after the last word of prose. `undefined` if there is no such place.
 */
export function markPosition(text: string): number | undefined {
  if (!MAY_BE_MARKUP.test(text)) return text.length

  const masked = maskMarkup(text)
  const end = endOfContent(text)
  const lastLine = masked.slice(masked.lastIndexOf('\n', end - 1) + 1, end)
  // Whole lines can be long; their last characters say enough.
  const tail = lastLine.slice(-200)
  if (!tail.endsWith(MASK) && !CLOSING_SYNTAX.test(tail) && !BARE_SYNTAX.test(tail)) return end

  for (let index = end; index > 0; index--) {
    if (masked[index - 1] === MASK || isInsidePair(text, index)) continue
    WORD_END.lastIndex = index
    if (WORD_END.test(text)) {
      return masked[WORD_END.lastIndex - 1] === MASK ? index : WORD_END.lastIndex
    }
  }
  // Such as `[Untitled]` or `{count}`, which nothing else in the text can give a meaning.
  return /^(?:\[[^[\]\n]+\]|\{[^{}\n]+\}|`[^`\n]+`)$/.test(text) ? end : undefined
}

/** `trimEnd` would also drop a U+FEFF or a no-break space that is part of the text. */
function endOfContent(text: string): number {
  let end = text.length
  while (end > 0 && ' \t\r\n'.includes(text.charAt(end - 1))) end--
  return end
}

function isInsidePair(text: string, index: number): boolean {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff
}
