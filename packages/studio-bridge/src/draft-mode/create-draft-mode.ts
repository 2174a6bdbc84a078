// Draft mode is a signed cookie. `enable` trades the secret or a signed token for it, then
// redirects to itself once, to learn whether the browser kept it. This runs on servers only.

import { cookieAttributes, PERSPECTIVE_COOKIE } from '../protocol/perspective-cookie.js'
import { cookieRefusedPage } from './cookie-refused-page.js'
import type { DraftMode, DraftModeOptions } from './draft-mode.js'
import {
  mayBePrefetch,
  referringPage,
  requestedPage,
  sitePath,
  unmarkedUrl,
  wantsPage,
  withCmsParameters,
} from './request-intent.js'
import { redirect, refusal } from './responses.js'
import { createSigner, type Verdict } from './signer.js'

/** Marks a browser's second request to `enable`, and holds the page that it goes on to. */
const CHECK_PARAMETER = 'inkpath-check'
/** 400 days: browsers keep no cookie for longer. */
const MOST_SECONDS = 34_560_000

const EXPIRED = 'This preview link has expired. Open the preview from the CMS again.'
const DENIED =
  'This preview link is not valid. Open the preview from the CMS again; if that fails, check that the CMS and the site have the same secret.'
const UNESCAPED =
  'This preview link is not valid. Its secret holds a space, which is how a "+" in a URL is read. Write each "+" as %2B, or pass the secret through encodeURIComponent.'
const PREFETCH =
  'Draft mode is unchanged, because this request looks like a prefetch. To exit, follow the link or send a POST.'

function checkSeconds(name: string, value: number) {
  if (!Number.isInteger(value) || value < 1 || value > MOST_SECONDS) {
    throw new RangeError(
      `Inkpath: ${name} is ${value}. Give a whole number of seconds from 1 to ${MOST_SECONDS} (400 days).`,
    )
  }
}

/** Route handlers that let editors, and nobody else, see drafts. */
export function createDraftMode(options: DraftModeOptions): DraftMode {
  if (typeof options?.secret !== 'string' || !options.secret.trim()) {
    throw new TypeError(
      'Inkpath: createDraftMode needs a secret, and it is missing or empty. Check that its environment variable is set; `openssl rand -hex 32` makes a good one.',
    )
  }
  const { authorize, maxAge = 43_200, cookieName = 'inkpath-draft', secure = true } = options
  checkSeconds('maxAge', maxAge)
  const signer = createSigner(options.secret)
  const cookie = createCookie(cookieName, `HttpOnly; ${cookieAttributes(secure)}`)
  const perspectiveCookie = createCookie(PERSPECTIVE_COOKIE, cookieAttributes(secure))
  const asksForPublished = (headers: Pick<Headers, 'get'>) =>
    perspectiveCookie.read(headers).includes('published')

  async function checkCredentials(query: URLSearchParams): Promise<Verdict> {
    const secret = query.get('secret')
    if (secret && (await signer.isSecret(secret))) return 'valid'
    return signer.check('token', query.get('token') ?? '')
  }

  async function decide(request: Request, verified: boolean) {
    try {
      return authorize ? await authorize(request, { verified }) : verified
    } catch (error) {
      console.error('Inkpath: authorize threw, so draft mode was denied.', error)
      return false
    }
  }

  const isEnabled: DraftMode['isEnabled'] = async ({ headers }) => {
    for (const value of cookie.read(headers)) {
      if ((await signer.check('cookie', value)) === 'valid') return true
    }
    return false
  }

  /** The second request. A perspective left over from an earlier visit ends here. */
  async function finishEntering(request: Request, query: URLSearchParams) {
    const page = sitePath(query.get(CHECK_PARAMETER))
    const published = query.get(PERSPECTIVE_COOKIE) === 'published'
    for (const name of [CHECK_PARAMETER, PERSPECTIVE_COOKIE]) query.delete(name)
    if (!(await isEnabled(request))) return cookieRefusedPage(`?${query}`)
    if (published === asksForPublished(request.headers)) return redirect(request, page)
    const change = published
      ? perspectiveCookie.set('published', maxAge)
      : perspectiveCookie.clear()
    return redirect(request, page, change)
  }

  return {
    isEnabled,

    perspective: async (request) =>
      !asksForPublished(request.headers) && (await isEnabled(request)) ? 'drafts' : 'published',

    async enable(request) {
      const query = new URL(request.url).searchParams
      if (query.has(CHECK_PARAMETER)) return finishEntering(request, query)

      const verdict = await checkCredentials(query)
      const decision = await decide(request, verdict === 'valid')
      // Only this shape admits: a truthy `{ isValid: false }` must not.
      const chosen = decision && decision !== true ? decision : undefined
      const chosenPage = chosen?.redirect
      if (decision !== true && typeof chosenPage !== 'string') {
        if (verdict === 'expired') return refusal(401, EXPIRED)
        // Judged by the request alone, so that the answer tells nothing of the real secret.
        const unescaped = verdict !== 'valid' && query.get('secret')?.includes(' ')
        return refusal(401, unescaped ? UNESCAPED : DENIED)
      }

      const page = withCmsParameters(sitePath(chosenPage ?? requestedPage(query)), query)
      const setCookie = cookie.set(await signer.issue('cookie', maxAge), maxAge)
      if (!wantsPage(request)) return redirect(request, page, setCookie)
      // A browser comes back here first, which shows whether it kept the cookie.
      query.set(CHECK_PARAMETER, page)
      if (chosen?.perspective === 'published') query.set(PERSPECTIVE_COOKIE, 'published')
      return redirect(request, `?${query}`, setCookie)
    },

    async disable(request) {
      // Not a 2xx, which the browser would keep and show in place of the real click's response.
      if (mayBePrefetch(request)) return refusal(409, PREFETCH)
      const page = requestedPage(new URL(request.url).searchParams) || referringPage(request)
      return redirect(request, sitePath(page), cookie.clear())
    },

    async createPreviewUrl({ url, redirect: page, expiresIn = 3600 }) {
      checkSeconds('expiresIn', expiresIn)
      if (!/^https?:\/\/[^/]/i.test(String(url))) {
        throw new TypeError(
          `Inkpath: createPreviewUrl got the url ${JSON.stringify(url)}. Give the absolute URL of the route that calls enable, such as https://example.com/api/draft/enable.`,
        )
      }
      const previewUrl = new URL(unmarkedUrl(String(url)))
      previewUrl.searchParams.set('token', await signer.issue('token', expiresIn))
      if (page !== undefined) previewUrl.searchParams.set('redirect', sitePath(page))
      return previewUrl.href
    },
  }
}

/** A browser sends one cookie for each partition and path; more than a few is not a browser. */
const MOST_VALUES = 8

function createCookie(name: string, flags: string) {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) {
    throw new TypeError(
      `Inkpath: the cookieName ${JSON.stringify(name)} is not valid. Use letters, digits, "-" and "_".`,
    )
  }
  const attributes = `Path=/; ${flags}`

  return {
    set: (value: string, maxAge: number) => `${name}=${value}; Max-Age=${maxAge}; ${attributes}`,

    // Expires too, because Next.js drops a Max-Age of 0 when it merges cookies.
    clear: () => `${name}=; Max-Age=0; Expires=Thu, 01 Jan 1970 00:00:00 GMT; ${attributes}`,

    read: (headers: Pick<Headers, 'get'>) =>
      (headers.get('cookie') ?? '')
        .split(';')
        .map((pair) => pair.trim())
        .filter((pair) => pair.startsWith(`${name}=`))
        .slice(0, MOST_VALUES)
        .map((pair) => pair.slice(name.length + 1)),
  }
}
