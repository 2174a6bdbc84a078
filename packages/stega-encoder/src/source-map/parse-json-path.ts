import type { PathSegment } from '../paths/path-segment.js'
import { MAX_DEPTH } from '../values/container.js'

/** A name with escapes, `["name"]`, `.name`, or a key selector such as `[?(@._key=='a1')]` or `[?(@.id==7)]`. */
const STEP =
  /\[(?:'((?:[^'\\]|\\[^])*)'|"((?:[^"\\]|\\[^])*)"|\?\(@\.([\w$]+) ?== ?(?:'((?:[^'\\]|\\[^])*)'|"((?:[^"\\]|\\[^])*)"|(-?\d+))\))\]|\.([\w$]+)/y

const PLAIN_STEP = /\[(?:'[^'\\]*'|\d+)\]/y

const ESCAPED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** Reads a source map's path. `undefined` if it is malformed or deeper than the nesting limit. */
export function parseJsonPath(path: unknown): PathSegment[] | undefined {
  if (typeof path !== 'string' || path[0] !== '$') return undefined
  const segments: PathSegment[] = []
  STEP.lastIndex = 1
  while (STEP.lastIndex < path.length) {
    if (segments.length >= MAX_DEPTH) return undefined
    // Nearly every step is a plain name or an index, which need no captures.
    const start = (PLAIN_STEP.lastIndex = STEP.lastIndex)
    if (PLAIN_STEP.test(path)) {
      const end = (STEP.lastIndex = PLAIN_STEP.lastIndex)
      const isName = path[start + 1] === "'"
      segments.push(isName ? path.slice(start + 2, end - 2) : +path.slice(start + 1, end - 1))
      continue
    }
    const step = STEP.exec(path)
    if (!step) return undefined
    const [, name, doubleQuoted, keyName, key, doubleQuotedKey, numericKey, dotted] = step
    if (!keyName) segments.push(unescape(name ?? doubleQuoted ?? dotted!))
    else segments.push({ [keyName]: numericKey ? +numericKey : unescape(key ?? doubleQuotedKey!) })
  }
  return segments
}

function unescape(text: string): string {
  if (!text.includes('\\')) return text
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, hex?: string, character = '') =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPED[character] ?? character),
  )
}
