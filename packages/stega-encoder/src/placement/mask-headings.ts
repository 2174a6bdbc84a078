import { MASK } from './mask-markup.js'

const HEADING = /^[ \t>*+\d.)-]*#{1,6}[ \t]/
const UNDERLINE = /^[ \t>]*(?:=+|-+)[ \t\r]*$/
const HTML_HEADING = /<h[1-6][\s>][^]*?(?:<\/h[1-6]|$)/gi

const maskOf = (text: string) => MASK.repeat(text.length)

/** Adds the headings in `text` to what is `masked` already. Renderers make ids of their text. */
export function maskHeadings(text: string, masked: string): string {
  const lines = text.replace(HTML_HEADING, maskOf).split('\n')
  let underlined = false
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = lines[index]!
    underlined = UNDERLINE.test(line) || (underlined && line.trim() !== '')
    if (underlined || HEADING.test(line)) lines[index] = maskOf(line)
  }
  return lines
    .join('\n')
    .replace(/[^\0]+/g, (rest, at: number) => masked.slice(at, at + rest.length))
}
