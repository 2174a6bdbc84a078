// Nothing says whether a string is plain text, Markdown, HTML, MDX or a message to be formatted. So
// whatever is syntax in any of them is masked, and the mark goes where all of them see prose.

import { attempt } from '../internal/errors.js'
import { LINKED_ENDING, maskAvoided } from './mask-avoided.js'
import { maskBranches, maskCode } from './mask-code.js'
import { MASK, maskMarkup } from './mask-markup.js'

/** A longer string stays plain. It is far more than an article, and patterns overflow on more. */
export const MAX_LENGTH = 1_000_000

/** A string with none of these is plain text to every renderer. */
const MAY_BE_MARKUP =
  /[\n\r\t<[{`*_~|\\&@#]|:\/\/|www\.|\$\$|\$t\(|^[\s\d.)>+=:-]*$|^(?:\s|import|export|::)|[\s"'-]$/i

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

/** A typographer curls a quote and joins dashes only if no letter follows. */
const TYPOGRAPHY = /(?:["']|--)$/

/** In MessageFormat 2, such a message has words only inside its patterns, and none may follow. */
const DECLARES_VARIABLES = /^\s*\.(?:input|local|match)\s*[{$]/

/** A branch of a message that ends like this could be Markdown that a mark would spoil. */
const BRANCH_IN_MARKUP = /(?:[*_~|\\`]|(?::\/\/|www\.|@)[^\s{}]{0,200})\s{0,9}\}/

/** What a message with no word outside its branches may hold there: arguments, tags, punctuation. */
const AROUND_BRANCHES = /^(?! {4}|\t)(?:[^\p{L}*_~|`{}<]|\{[\w\s,:./]+\}|<\/?\w+>)*$/u

/**
 * Where a mark goes so that the text renders as before: at the end if that is safe, else after the
 * last word of prose. `undefined` if there is no such place.
 */
export function markPosition(text: string): number | undefined {
  if (!MAY_BE_MARKUP.test(text) && !LINKED_ENDING.test(text.slice(-200))) return text.length
  // Engines differ in how much a pattern may backtrack before they throw.
  return text.length > MAX_LENGTH ? undefined : attempt(() => positionInMarkup(text))
}

function positionInMarkup(text: string): number | undefined {
  if (DECLARES_VARIABLES.test(text)) return undefined
  const masked = maskCode(text, maskMarkup(text))
  const end = endOfContent(text)
  const endIsPlain = !TYPOGRAPHY.test(text.slice(0, end).slice(-2))
  const placeIn = (mask: string) =>
    endIsPlain && endIsSafe(mask, end) ? end : lastWordEnd(text, mask, end)
  return (
    placeIn(maskAvoided(text, masked)) ??
    // With no better place, a long id or a straight quote is the price of being editable.
    placeIn(masked) ??
    (endIsSafe(masked, end) || standsAlone(text) || isBranchingMessage(text, end) ? end : undefined)
  )
}

function endIsSafe(masked: string, end: number): boolean {
  const lastLine = masked.slice(masked.lastIndexOf('\n', end - 1) + 1, end)
  // Whole lines can be long; their last characters say enough.
  const tail = lastLine.slice(-200)
  return !tail.endsWith(MASK) && !CLOSING_SYNTAX.test(tail) && !BARE_SYNTAX.test(tail)
}

function lastWordEnd(text: string, masked: string, end: number): number | undefined {
  for (let index = end; index > 0; index--) {
    if (masked[index - 1] === MASK || isInsidePair(text, index)) continue
    WORD_END.lastIndex = index
    if (WORD_END.test(text)) {
      return masked[WORD_END.lastIndex - 1] === MASK ? index : WORD_END.lastIndex
    }
  }
  return undefined
}

/** Such as `[Untitled]`, which nothing else in the text can give a meaning. */
const standsAlone = (text: string) => /^(?:\[[^[\]\n]+\]|`[^`\n]+`)$/.test(text)

/** All its words are in the branches of an ICU message. A mark after them shows with each. */
function isBranchingMessage(text: string, end: number): boolean {
  const rest = maskBranches(text, text).slice(0, end)
  return rest.includes(MASK) && AROUND_BRANCHES.test(rest) && !BRANCH_IN_MARKUP.test(text)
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
