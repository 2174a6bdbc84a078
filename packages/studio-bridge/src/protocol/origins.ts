import { attempt } from '@inkpath/stega-encoder/internal'

export interface AllowedOrigins {
  /** Origins and wildcard patterns, for messages to a person. */
  all: string[]
  /** Those that can be a `targetOrigin`. */
  exact: string[]
  allows(origin: string): boolean
}

// Engines disagree on `*` in a host, so a plain label stands in for it while parsing.
const WILDCARD = '://inkpath-wildcard.'

function toOrigin(entry: unknown, base: string, option: string): string {
  // `cms.example.com` would pass as a relative URL, and silently mean the page's own origin.
  if (typeof entry === 'string' && /^(https?:\/\/|[./])/i.test(entry)) {
    const origin = attempt(() => new URL(entry.replace('://*.', WILDCARD), base).origin)
    if (origin && !/\*|%2A|^null$/i.test(origin)) return origin.replace(WILDCARD, '://*.')
  }
  throw new TypeError(
    `Inkpath: ${option} holds ${JSON.stringify(entry)}. ` +
      'Give an origin such as "https://cms.example.com" or "https://*.example.com".',
  )
}

export function parseOrigins(entries: unknown[], base: string, option: string): AllowedOrigins {
  const all = [...new Set(entries.map((entry) => toOrigin(entry, base, option)))]
  return {
    all,
    exact: all.filter((origin) => !origin.includes('*')),
    allows: (origin) =>
      all.some((pattern) => {
        const [scheme = '', domain] = pattern.split('*')
        return domain ? origin.startsWith(scheme) && origin.endsWith(domain) : origin === pattern
      }),
  }
}

/** A URL without its origin. Two leading slashes, which `/.//host` parses to, would name a host. */
export const urlPath = ({ pathname, search, hash }: URL | Location) =>
  pathname.replace(/^\/+/, '/') + search + hash

/** Where links to a CMS lead: its `origin` option without any path. A wildcard names no place. */
export const linkOrigin = (option: string) => /^https?:\/\/[^/?#*]+(?=[/?#]|$)/i.exec(option)?.[0]
