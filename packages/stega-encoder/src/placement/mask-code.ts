// Code within text: MDX's expressions, tags and exports, and the arguments of ICU messages, i18next
// and templates. These nest, which a pattern cannot follow, so each is scanned to its end. What is
// never closed runs to the end of the text.

import { literalPatterns, MASK } from './mask-markup.js'

/** Opens an ICU argument that has branches. */
const BRANCHING = /\{\s*[^\s{},]+\s*,\s*(?:plural|select|selectordinal)\s*,/y

function openingPattern(): RegExp {
  const raw = String.raw
  const parts = [
    `(?<literal>${Object.values(literalPatterns()).join('|')})`,
    raw`(?<module>^(?:export\s+(?:(?:const|let|var|function|class|default|async)\b|[{*])|import\s*["'{*]|import\s+[\w$]+\s*(?:,|from\b)))`,
    // Numbered tags and fragments, server templates, and vue-i18n's links.
    raw`(?<whole></?\d*\s{0,9}/?>|<%[^]*?(?:%>|(?![^]))|@(?:\.\w+)?:\S+)`,
    raw`(?<tag></?[A-Za-z_$\u00c0-\u1fff])`,
    raw`\$t\(|[{}]`,
  ]
  return new RegExp(parts.join('|'), 'gm')
}

let opening: RegExp | undefined

/** Adds the code in `text` to what is `masked` already. Either reading may be the right one. */
export function maskCode(text: string, masked: string): string {
  opening ??= openingPattern()
  opening.lastIndex = 0
  const stretches: Stretch[] = []
  let lastBraced = -1
  for (let found; (found = opening.exec(text));) {
    const { literal, module, whole, tag } = found.groups!
    if (literal) continue
    let start = found.index
    let end = opening.lastIndex
    if (module) end = endOfModuleCode(text, start)
    else if (tag) end = endOfTag(text, start)
    else if (found[0] === '{') end = endOfBraces(text, start)
    else if (found[0] === '$t(') end = endOfPair(text, start + 2, '()')
    else if (!whole) {
      // A brace too many: the last code with braces was taken to end early.
      if (lastBraced < 0) continue
      start = stretches.splice(lastBraced)[0]![0]
    }
    if (found[0] === '}' || text.slice(start, end).includes('}')) lastBraced = stretches.length
    stretches.push([start, (opening.lastIndex = end)])
  }
  return maskBranches(text, withMasked(masked, stretches))
}

/** Adds the ICU arguments that have branches. To a formatter, a backtick hides none of them. */
export function maskBranches(text: string, masked: string): string {
  const stretches: Stretch[] = []
  for (let start = text.indexOf('{'); start >= 0;) {
    const branches = opensBranches(text, start)
    const end = branches ? endOfBraces(text, start) : start + 1
    if (branches) stretches.push([start, end])
    start = text.indexOf('{', end)
  }
  return withMasked(masked, stretches)
}

type Stretch = [start: number, end: number]

function withMasked(text: string, stretches: Stretch[]): string {
  let result = ''
  for (const [start, end] of stretches) {
    result += text.slice(result.length, start) + MASK.repeat(end - start)
  }
  return result + text.slice(result.length)
}

/** Gives the index after a string, comment or pattern that starts at `index`, or else `index`. */
type SkipQuoted = (text: string, index: number) => number

function skipper(quoted: RegExp): SkipQuoted {
  return (text, index) => {
    quoted.lastIndex = index
    return quoted.test(text) ? quoted.lastIndex : index
  }
}

/** A quote after a letter is an apostrophe in JSX text, and `://` is part of a URL. */
const skipScript = /* @__PURE__ */ skipper(
  /\\[^]|"(?:[^"\\\n]|\\[^])*"|(?<!\w)'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`?|\/\*[^]*?(?:\*\/|$)|(?<!:)\/\/.*|(?<=[({,=:&|?!] ?)\/(?![/>])(?:[^/\\\n[]|\\.|\[[^\]\n]{0,50}\]){1,100}\//y,
)
const skipMessageQuote = /* @__PURE__ */ skipper(/''|'[{}<>#](?:[^']|'')*'?/y)
const skipAttribute = /* @__PURE__ */ skipper(/=\s*(?:"[^"]*"?|'[^']*'?)?/y)

function endOfPair(text: string, start: number, [open, close]: string, skip?: SkipQuoted): number {
  let depth = 0
  for (let index = start; index < text.length;) {
    const after = skip?.(text, index) ?? index
    if (after > index) index = after
    else {
      const character = text[index++]
      if (character === open) depth++
      else if (character === close && --depth === 0) return index
    }
  }
  return text.length
}

function opensBranches(text: string, index: number): boolean {
  BRANCHING.lastIndex = index
  return BRANCHING.test(text)
}

function endOfBraces(text: string, start: number): number {
  if (opensBranches(text, start)) return endOfPair(text, start, '{}', skipMessageQuote)
  // Scripts know strings, and templates do not. If a template would go on, nothing after is certain.
  const end = endOfPair(text, start, '{}', skipScript)
  return endOfPair(text, start, '{}') > end ? text.length : end
}

function endOfTag(text: string, start: number): number {
  for (let index = start; index < text.length;) {
    if (text[index] === '>') return index + 1
    index =
      text[index] === '{'
        ? endOfBraces(text, index)
        : Math.max(skipAttribute(text, index), index + 1)
  }
  return text.length
}

const BLANK_LINE = /\n[ \t\r]*\n/y
const UNFINISHED = /(?:[=,+*?:&|.-]|=>)$/

/** An `import` or `export` ends at the first blank line at which it is complete. */
function endOfModuleCode(text: string, start: number): number {
  let depth = 0
  let last = start
  for (let index = start; index < text.length;) {
    const character = text.charAt(index)
    if (character === '\n' && depth <= 0 && !UNFINISHED.test(text.slice(last - 2, last))) {
      BLANK_LINE.lastIndex = index
      if (BLANK_LINE.test(text)) return index
    }
    if ('([{'.includes(character)) depth++
    else if (')]}'.includes(character)) depth--
    index = Math.max(skipScript(text, index), index + 1)
    if (character.trim()) last = index
  }
  return text.length
}
