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

/** The page of this site that the request came from. Plain HTTP has no `Sec-Fetch-Site`. */
export const referringPage = ({ headers }: Request) =>
  (headers.get('sec-fetch-site') ?? 'same-origin') === 'same-origin' ? headers.get('referer') : null
