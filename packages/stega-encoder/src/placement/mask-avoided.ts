// Prose that a mark should keep out of if it can, because some renderers make something of it.

import { MASK } from './mask-markup.js'

const HEADING = /^[ \t>*+\d.)-]*#{1,6}[ \t]/
const UNDERLINE = /^[ \t>]*(?:=+|-+)[ \t\r]*$/
const HTML_HEADING = /<h[1-6][\s>][^]*?(?:<\/h[1-6]|$)/gi

/** A host with no scheme, a hashtag and a smiley may become a link or a picture. */
export const LINKED_ENDING =
  /\.(?:com|org|net|edu|gov|info|io|dev|app|ai|co|eu|uk|de|fr|[a-z]{2,20}(?=\/))(?:[/.,!?]\S*)?(?!\S)|\s#\p{L}\S*|\s(?:[:;]-?[()DP]|<3)(?!\S)/u

const maskLinked = (word: string) => (LINKED_ENDING.test(` ${word}`) ? maskOf(word) : word)

const maskOf = (text: string) => MASK.repeat(text.length)

/** Adds such words, and headings, whose text becomes an id, to what is `masked` already. */
export function maskAvoided(text: string, masked: string): string {
  const lines = text.replace(HTML_HEADING, maskOf).split('\n')
  let underlined = false
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = lines[index]!
    underlined = UNDERLINE.test(line) || (underlined && line.trim() !== '')
    if (underlined || HEADING.test(line)) lines[index] = maskOf(line)
  }
  return lines
    .join('\n')
    .replace(/<3|[:;]-?[()]|[^\s<>()[\]]+/g, maskLinked)
    .replace(/[^\0]+/g, (rest, at: number) => masked.slice(at, at + rest.length))
}
