import { parseOrigins } from '../protocol/origins.js'

/**
 * The Content-Security-Policy directive that lets the site itself and these studios frame it.
 * A missing or malformed origin throws.
 */
export function frameAncestors(origins: string | undefined | (string | undefined)[]): string {
  // A server has no page to resolve a relative URL against.
  const { all } = parseOrigins([origins].flat(), 'about:blank', 'frameAncestors')
  // A URL's host may hold characters that would end the directive.
  const unfit = all.find((origin) => /[;,'"]/.test(origin))
  if (unfit) {
    throw new TypeError(
      `Inkpath: frameAncestors holds ${JSON.stringify(unfit)}. Give an origin, or an array of them.`,
    )
  }
  return ["frame-ancestors 'self'", ...all].join(' ')
}
