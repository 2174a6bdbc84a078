import type { PathSegment } from './path-segment.js'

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
