import type { PathSegment } from './path-segment.js'

/** A name after a dot; or in brackets a quoted or bare token, then perhaps `==` and another. */
const SEGMENT =
  /(?:^|\.)([^.[\]]+)|\[("(?:[^"\\]|\\.)*"|[\w$-]+)(?: ?== ?("(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*))?\]/y

/**
 * Reads a path such as `body[_key=="a1"].tags[0]`. The empty path has no segments.
 * @throws SyntaxError if it is not a path.
 */
export function parsePath(path: string): PathSegment[] {
  const segments: PathSegment[] = []
  SEGMENT.lastIndex = 0
  try {
    while (SEGMENT.lastIndex < path.length) {
      const [, name, token = '', key] = SEGMENT.exec(path)!
      if (name) segments.push(name)
      else if (key) segments.push({ [token[0] === '"' ? literal(token) : token]: literal(key) })
      else segments.push(literal(token))
    }
  } catch {
    throw new SyntaxError(`${JSON.stringify(path)} is not a path like a.b[0] or a[_key=="k"].b`)
  }
  return segments
}

function literal(token: string): string | number {
  const value: unknown = JSON.parse(token)
  if (typeof value !== 'string' && typeof value !== 'number') throw new SyntaxError()
  return value
}
