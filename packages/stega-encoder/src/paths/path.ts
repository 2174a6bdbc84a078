/** A field's name, an array index, or an array item by its key, such as `{ _key: 'a1' }`. */
export type PathSegment = string | number | { [keyName: string]: string | number }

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

const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/

/** Writes a path such as `body[_key=="a1"].tags[0]`. Odd names are quoted: `["og:title"]`. */
export function formatPath(segments: readonly PathSegment[]): string {
  return segments.map((segment, index) => formatSegment(segment, index === 0)).join('')
}

export function formatSegment(segment: PathSegment, first: boolean): string {
  if (typeof segment === 'number') return `[${segment}]`
  if (typeof segment === 'string') {
    if (!PLAIN_NAME.test(segment)) return `[${JSON.stringify(segment)}]`
    return first ? segment : `.${segment}`
  }
  const [name] = Object.keys(segment)
  if (name === undefined) {
    throw new TypeError("formatPath: a key segment needs a key, such as { _key: 'a1' }.")
  }
  return `[${PLAIN_NAME.test(name) ? name : JSON.stringify(name)}==${JSON.stringify(segment[name])}]`
}

/** A CMS's `links.1.label` is our `links[1].label`. */
export const fromDottedPath = (dotted: string) =>
  dotted && formatPath(dotted.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part)))
