/** Stands in for each character of markup. */
export const MASK = '\0'

const end = '(?![^])'
const blankLine = '(?=\\n[ \\t\\r]*\\n)'

/** A fenced block, a backslash escape and a code span, within which no other syntax counts. */
export function literalPatterns() {
  const raw = String.raw
  const tick = '`'
  return {
    fence: raw`^[ \t>*+\d.)-]*(?<fence>${tick}{3,}(?=[^${tick}\n]*$)|~{3,})[^]*?(?:^[ \t>]*\k<fence>[${tick}~]*[ \t]*$|${end})`,
    escape: raw`\\[!-/:-@[-${tick}{-~]`,
    codeSpan: raw`(?<ticks>${tick}+)[^]*?(?:(?<!${tick})\k<ticks>(?!${tick})|${blankLine}|${end})`,
  }
}

/**
 * The parts of Markdown and HTML in which a mark would change the rendering or not be seen. What
 * is never closed runs to the end, which errs on the safe side and keeps the scan linear.
 */
function markupPattern(): RegExp {
  const raw = String.raw
  const { fence, escape, codeSpan } = literalPatterns()
  const label = raw`\[(?:[^[\]\\]|\\[^]){0,999}\]`
  const title = raw`"(?:[^"\\]+|\\[^]?)*"?|'(?:[^'\\]+|\\[^]?)*'?`
  const hiddenElements =
    'script|style|textarea|title|head|template|noscript|svg|math|pre|code|select|iframe|object|video|audio|canvas'
  const parts = {
    frontMatter: raw`(?<![^])---\r?\n[\w-]+:[^]*?(?:^---|${end})`,
    fence,
    indentedCode: raw`(?:(?<![^])|(?<=\n\r?\n))(?: {4}|\t)(?![ \t]*[<*+\d-]).*(?:\r?\n(?: {4}|\t).*)*`,
    directiveOrImport: raw`^(?: {0,3}::|import .* from ['"]).*`,
    inlineDirective: raw`(?<![^\s(])(?::[\w-]{1,40}(?=[[{])|@\[[\w-]{1,40}(?=\]\())`,
    unrendered: raw`\{%-?\s*(?<block>comment|capture)\b[^]*?(?:\{%-?\s*end\k<block>[^}]*\}|${end})`,
    escape,
    codeSpan,
    math: raw`\$\$(?=[\s\\a-z])[^]*?(?:\$\$|${end})`,
    comment: raw`<!--[^]*?(?:-->|${end})`,
    hiddenElement: raw`<(?<element>${hiddenElements})(?=[\s>])[^]*?(?:</\k<element>\s*>|${end})`,
    tag: raw`<[/!?]?[a-z[](?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?)?)*>?`,
    entity: raw`&#?\w{1,32};`,
    emojiCode: raw`(?<!\w):[a-z_+-][\w+-]{0,30}:`,
    symbol: raw`\((?:c|r|tm)\)`,
    footnote: raw`\[\^[^\s[\]]+\]:[^]*?(?:${blankLine}|${end})`,
    definition: raw`${label}:\s*(?:<[^<>\n]*>|\S*)(?:\s+(?:${title}|\([^)]*\)?))?`,
    imageText: raw`!\[(?:[^[\]\\]+|\\[^]?|\[[^[\]]*\]?)*`,
    reference: raw`${label}(?!\()`,
    destination: raw`\]\((?:[^()\s\\]+|\\[^]?|\([^()]*\)?|\s+(?:${title})?)*\)?`,
    placeholder: raw`\{(?:[^{}]+|\{[^{}]*\}?)*\}*`,
    url: raw`(?:\b[a-z][a-z\d+.-]{0,30}://|https?://|www\.|mailto:|xmpp:)[^\s<]*`,
    email: raw`(?<![\w.+~-])[\w.+~-]+@[\w-][^\s<]*`,
  }
  return new RegExp(Object.values(parts).join('|'), 'gim')
}

let markup: RegExp | undefined

/** The text, of the same length, with all that is not prose masked. */
export function maskMarkup(text: string): string {
  return text.replace((markup ??= markupPattern()), (found) => MASK.repeat(found.length))
}
