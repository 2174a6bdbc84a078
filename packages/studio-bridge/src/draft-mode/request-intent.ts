import { stegaClean } from '@inkpath/stega-encoder'
import { attempt } from '@inkpath/stega-encoder/internal'
import { urlPath } from '../protocol/origins.js'

const PURPOSE_HEADERS = ['sec-purpose', 'purpose', 'x-purpose', 'x-sec-purpose', 'x-moz']
const NEXT_PREFETCH_HEADERS = ['next-router-prefetch', 'x-middleware-prefetch']

/** Whether a browser will show the response as a page. */
export const wantsPage = ({ method, headers }: Request) =>
  method === 'GET' && (headers.get('accept') ?? '').includes('text/html')

/** Whether the request may have been made without anyone having followed the link. */
export function mayBePrefetch(request: Request): boolean {
  const { method, headers } = request
  if (method !== 'GET') return method === 'HEAD' || method === 'OPTIONS'
  return (
    PURPOSE_HEADERS.some((name) => /prefetch|prerender|preview/i.test(headers.get(name) ?? '')) ||
    NEXT_PREFETCH_HEADERS.some((name) => headers.has(name)) ||
    // Some routers prefetch with a bare fetch(), which only its not asking for a page gives away.
    (headers.has('sec-fetch-dest') && !wantsPage(request))
  )
}

/** The page named by `redirect` or `slug`. */
export const requestedPage = (query: URLSearchParams) => query.get('redirect') || query.get('slug')

/** Storyblok adds the story, its language and its release to the URL. Its signature stays behind. */
const FOR_THE_PAGE = /^_storyblok(?:_(?!tk)[a-z]+)?$/

/** The path, with those parameters of the request that a CMS means for the page. */
export function withCmsParameters(path: string, query: URLSearchParams): string {
  const url = new URL(path, 'http://site.invalid')
  const added = new URLSearchParams(
    [...query].filter(
      ([name, value]) =>
        FOR_THE_PAGE.test(name) && value !== 'undefined' && !url.searchParams.has(name),
    ),
  ).toString()
  if (!added) return path
  url.search += url.search ? `&${added}` : added
  return urlPath(url)
}

/** The page of this site that the request came from. Plain HTTP has no `Sec-Fetch-Site`. */
export const referringPage = ({ headers }: Request) =>
  (headers.get('sec-fetch-site') ?? 'same-origin') === 'same-origin' ? headers.get('referer') : null

/** A mark's characters, as they are once a slug has been put into a URL. */
const ESCAPED_DIGITS = /(?:%E2%80%8[B-D]|%EF%BB%BF)+/gi

/** A URL or a path without the marks of the slug that it was built from. */
export const unmarkedUrl = (url: string) =>
  stegaClean(url.replace(ESCAPED_DIGITS, decodeURIComponent))

/** Reads like a URL with a scheme, but is a slug such as `news:today`. */
const SLUG_WITH_COLON =
  /^(?!(?:https?|javascript|vbscript|data|blob|mailto|tel):)[a-z][a-z\d+.-]*:(?![/\\])/i

/**
 * Reduces a URL, path or slug to a path that no browser reads as another site. Any origin in it is
 * dropped, not compared: behind a proxy the server does not know its public one.
 */
export function sitePath(target: string | null | undefined): string {
  const page = unmarkedUrl(String(target ?? ''))
  const url = attempt(
    () => new URL(SLUG_WITH_COLON.test(page) ? `/${page}` : page, 'http://site.invalid'),
  )
  return url && /^https?:$/.test(url.protocol) ? urlPath(url) : '/'
}
