import type { PathSegment } from '../paths/path-segment.js'
import { MAX_DEPTH } from '../values/container.js'

/** `['name']`, `[12]`, `.name`, or a key selector such as `[?(@._key=='a1')]` or `[?(@.id==7)]`. */
const STEP =
  /\[(?:'((?:[^'\\]|\\[^])*)'|(\d+)|"((?:[^"\\]|\\[^])*)"|\?\(@\.([\w$]+) ?== ?(?:'((?:[^'\\]|\\[^])*)'|"((?:[^"\\]|\\[^])*)"|(-?\d+))\))\]|\.([\w$]+)/y

const ESCAPED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** Reads a source map's path. `undefined` if it is malformed or deeper than the nesting limit. */
export function parseJsonPath(path: unknown): PathSegment[] | undefined {
  if (typeof path !== 'string' || path[0] !== '$') return undefined
  const segments: PathSegment[] = []
  STEP.lastIndex = 1
  while (STEP.lastIndex < path.length) {
    const step = STEP.exec(path)
    if (!step || segments.length >= MAX_DEPTH) return undefined
    const [, name, index, doubleQuoted, keyName, key, doubleQuotedKey, numericKey, dotted] = step
    if (index) segments.push(Number(index))
    else if (!keyName) segments.push(unescape(name ?? doubleQuoted ?? dotted!))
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
