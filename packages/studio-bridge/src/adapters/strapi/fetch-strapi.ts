import { stegaClean } from '@inkpath/stega-encoder'
import { isRecord, parseJson } from '@inkpath/stega-encoder/internal'
import { cleanStrapiResponse, type CleanStrapiOptions } from './clean-strapi-response.js'

export interface FetchStrapiOptions extends RequestInit, CleanStrapiOptions {
  /**
   * Whether draft mode is on. Only then are marks asked for, with drafts unless the URL has a
   * `status` of its own, and past any cache.
   * @default false
   */
  draft?: boolean
}

const HEADER = 'strapi-encode-source-maps'

/** A marked string that was used as a filter would match nothing. */
function withoutMarks(url: string | URL): URL {
  const cleaned = new URL(stegaClean(String(url)), globalThis.location?.href)
  const params = [...cleaned.searchParams]
  const cleanParams = stegaClean(params)
  if (cleanParams !== params) cleaned.search = new URLSearchParams(cleanParams).toString()
  return cleaned
}

/** Fetches from Strapi's REST API and gives the parsed body. Rejects unless that succeeds. */
export async function fetchStrapi<Body = unknown>(
  url: string | URL,
  options: FetchStrapiOptions = {},
): Promise<Body> {
  const { draft, include, skip, ...init } = options
  if (draft !== undefined && typeof draft !== 'boolean') {
    // A promise or the string "false" would show drafts to everyone.
    throw new TypeError('Inkpath: `draft` must be true or false. Did you forget an await?')
  }
  const target = withoutMarks(url)
  const headers = new Headers(init.headers)
  headers.delete(HEADER)
  if (draft) {
    headers.set(HEADER, 'true')
    if (!target.searchParams.has('status')) target.searchParams.set('status', 'draft')
  }

  const response = await fetch(target, { ...init, headers, ...(draft && { cache: 'no-store' }) })
  const body = parseJson(await response.text())
  if (!response.ok || body === undefined) {
    const error = isRecord(body) && isRecord(body.error) ? body.error.message : undefined
    const reason = error ?? 'The answer is not from the REST API. Check the URL.'
    const message = `Inkpath: Strapi answered ${response.status} for ${target.pathname}. ${String(reason)}`
    throw Object.assign(new Error(message), { status: response.status })
  }
  // Strapi's `Vary` omits the header, so a shared cache may give a visitor the marked form.
  return (draft ? cleanStrapiResponse(body, { include, skip }) : stegaClean(body)) as Body
}
