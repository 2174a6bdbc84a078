import { parseOrigins } from '../protocol/origins.js'

/** For every response that holds draft content: no cache keeps it and no crawler lists it. */
export const draftHeaders = {
  'Cache-Control': 'private, no-store',
  'X-Robots-Tag': 'noindex',
} as const

/** `location` is relative, so the browser resolves it against the address that it really used. */
export function redirect(request: Request, location: string, cookie?: string): Response {
  return new Response(null, {
    status: request.method === 'GET' ? 307 : 303,
    headers: { ...draftHeaders, Location: location, ...(cookie && { 'Set-Cookie': cookie }) },
  })
}

export function refusal(status: number, message: string): Response {
  return new Response(message, {
    status,
    headers: { ...draftHeaders, 'Content-Type': 'text/plain; charset=utf-8' },
  })
}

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
