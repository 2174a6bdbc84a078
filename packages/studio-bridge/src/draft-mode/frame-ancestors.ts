/** What CSP's grammar allows of an origin; anything else could end the directive. */
const HOST_SOURCE = /^https?:\/\/(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?$/

function hostSource(origin: string | undefined): string {
  // Browsers differ on whether `*` in a host is escaped.
  const source = origin && URL.canParse(origin) && new URL(origin).origin.replace('//%2A.', '//*.')
  if (source && HOST_SOURCE.test(source)) return source
  throw new TypeError(
    `Inkpath: frameAncestors got ${JSON.stringify(origin)}. Give the studio's origin, such as https://cms.example.com or https://*.example.com.`,
  )
}

/**
 * The Content-Security-Policy directive that lets the site itself and these studios frame it.
 * A missing or malformed origin throws.
 */
export function frameAncestors(origins: string | undefined | (string | undefined)[]): string {
  return ["frame-ancestors 'self'", ...new Set([origins].flat().map(hostSource))].join(' ')
}
