import { createHmac } from 'node:crypto'
import { stegaEncode } from '@inkpath/stega-encoder'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { createDraftMode } from './index.js'

const secret = 'correct horse'
const url = 'https://site.test/api/draft/enable'
const draft = createDraftMode({ secret })

const get = (query = {}, headers = {}, method = 'GET') =>
  new Request(`${url}?${new URLSearchParams(query)}`, { headers, method })
const cookieOf = (response) => response.headers.get('set-cookie').split(';')[0]
const withCookie = (cookie) => get({}, { cookie })
const tokenOf = async (mode, options = {}) =>
  new URL(await mode.createPreviewUrl({ url, ...options })).searchParams.get('token')
const later = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000)

function expectDenied(response) {
  expect(response.status).toBe(401)
  expect(response.headers.get('set-cookie')).toBeNull()
  expect(response.headers.get('location')).toBeNull()
}

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

describe('options', () => {
  it.each([undefined, null, '', '  ', 7])('refuses the secret %j at start', (secret) => {
    expect(() => createDraftMode({ secret, authorize: () => true })).toThrow(/needs a secret/)
  })

  it.each([0, -1, 1.5, NaN, Infinity, 1e9])('refuses %d seconds', async (seconds) => {
    expect(() => createDraftMode({ secret, maxAge: seconds })).toThrow(/maxAge/)
    await expect(draft.createPreviewUrl({ url, expiresIn: seconds })).rejects.toThrow(/expiresIn/)
  })

  it('refuses a cookie name that would break the header, and a relative URL', async () => {
    expect(() => createDraftMode({ secret, cookieName: 'a; Domain=b' })).toThrow(/cookieName/)
    await expect(draft.createPreviewUrl({ url: '/api/draft' })).rejects.toThrow(/absolute URL/)
  })
})

describe('perspective', () => {
  const published = 'inkpath-perspective=published'

  it('narrows what the draft cookie allows, and never widens it', async () => {
    const cookie = cookieOf(await draft.enable(get({ secret })))
    expect(await draft.perspective(withCookie(cookie))).toBe('drafts')
    expect(await draft.perspective(withCookie(`${cookie}; ${published}`))).toBe('published')
    expect(await draft.isEnabled(withCookie(`${cookie}; ${published}`))).toBe(true)
    expect(await draft.perspective(withCookie('inkpath-perspective=drafts'))).toBe('published')
    expect(await draft.perspective(get())).toBe('published')
  })

  it.each([
    [undefined, '', undefined],
    [undefined, published, 'inkpath-perspective='],
    ['published', '', published],
  ])('starts as authorize says (%s), whatever was left (%s)', async (perspective, left, set) => {
    const mode = createDraftMode({ secret, authorize: () => ({ redirect: '/a', perspective }) })
    const first = await mode.enable(get({}, { accept: 'text/html' }))
    const headers = { cookie: `${cookieOf(first)}; ${left}` }
    const second = await mode.enable(new Request(url + first.headers.get('location'), { headers }))
    expect(second.headers.get('location')).toBe('/a')
    expect(second.headers.get('set-cookie')?.split(';')[0]).toBe(set)
  })
})

describe('enable', () => {
  it.each([String, encodeURIComponent])(
    'drops the mark of a slug written with %o',
    async (write) => {
      const page = `/news/${write(stegaEncode('today', { origin: 'cms.test' }))}?p=2`
      const link = await draft.createPreviewUrl({ url, redirect: page })
      expect(new URL(link).searchParams.get('redirect')).toBe('/news/today?p=2')
      for (const query of [{ slug: page }, { redirect: page }]) {
        for (const route of [draft.enable, draft.disable]) {
          const response = await route(get({ secret, ...query }))
          expect(response.headers.get('location')).toBe('/news/today?p=2')
        }
      }
    },
  )

  it('says why a secret with a bare + fails', async () => {
    const mode = createDraftMode({ secret: 'a+b' })
    const response = await mode.enable(new Request(`${url}?secret=a+b`))
    expectDenied(response)
    expect(await response.text()).toContain('%2B')
    expect((await mode.enable(new Request(`${url}?secret=a%2Bb`))).status).toBe(307)
  })

  it('takes a signed URL, which does not hold the secret', async () => {
    const link = await draft.createPreviewUrl({ url: `${url}?a=1`, redirect: '/news?p=2&q=é#top' })
    expect(link).not.toMatch(/horse/)
    expect(link).toContain('a=1')
    const response = await draft.enable(new Request(link))
    expect(response.status).toBe(307)
    expect(response.headers.get('location')).toBe('/news?p=2&q=%C3%A9#top')
    expect(await draft.isEnabled(withCookie(`a=b; ${cookieOf(response)}; c=d`))).toBe(true)
  })

  it('takes the secret, with a slug', async () => {
    const response = await draft.enable(get({ secret, slug: 'blog/first' }))
    expect(response.headers.get('location')).toBe('/blog/first')
    expect(await draft.isEnabled(withCookie(cookieOf(response)))).toBe(true)
  })

  it.each([{}, { secret: '' }, { secret: 'correct' }, { secret: `${secret} ` }, { token: secret }])(
    'denies %j',
    async (query) => expectDenied(await draft.enable(get(query))),
  )

  it('denies a token with any one character changed, or signed with another secret', async () => {
    const token = await tokenOf(draft)
    for (let index = 0; index < token.length; index++) {
      const altered =
        token.slice(0, index) + (token[index] === '2' ? 3 : 2) + token.slice(index + 1)
      expectDenied(await draft.enable(get({ token: altered })))
    }
    const foreign = await tokenOf(createDraftMode({ secret: 'other' }))
    expectDenied(await draft.enable(get({ token: foreign })))
  })

  it('says when a token has expired', async () => {
    vi.setSystemTime(1_800_000_000_000)
    const token = await tokenOf(draft, { expiresIn: 60 })
    later(59)
    expect((await draft.enable(get({ token }))).status).toBe(307)
    later(1)
    const response = await draft.enable(get({ token }))
    expectDenied(response)
    expect(await response.text()).toMatch(/expired/)
  })
})

describe('authorize', () => {
  const enable = (authorize, query) => createDraftMode({ secret, authorize }).enable(get(query))

  it('admits without a token, and may name the page', async () => {
    const byKey = (request) => request.url.includes('key=1')
    expect((await enable(byKey, { key: 1, slug: 'a' })).headers.get('location')).toBe('/a')
    const response = await enable(async () => ({ redirect: '//other.test/b' }), { slug: 'a' })
    expect(response.headers.get('location')).toBe('/b')
  })

  it('is told whether the credentials are valid', async () => {
    const authorize = (_, { verified }) => verified
    expect((await enable(authorize, { secret })).status).toBe(307)
    expectDenied(await enable(authorize, { secret: 'wrong' }))
  })

  it.each([false, undefined, null, 'yes', 1, { isValid: false }, Response.redirect(url)])(
    'denies a valid secret on the answer %j',
    async (answer) => expectDenied(await enable(() => answer, { secret })),
  )

  it('denies on a throw, which is logged and not shown', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const error = new Error('database password')
    const response = await enable(() => Promise.reject(error), { secret })
    expectDenied(response)
    expect(await response.text()).not.toMatch(/password/)
    expect(log).toHaveBeenCalledWith(expect.stringMatching(/authorize threw/), error)
  })
})

describe('the cookie', () => {
  it('has the documented format, as the token has', async () => {
    vi.setSystemTime(1_800_000_000_000)
    const signed = (purpose, claim) =>
      `${claim}.${createHmac('sha256', secret).update(`inkpath.${purpose}.${claim}`).digest('hex')}`
    expect(await tokenOf(draft)).toBe(signed('token', 'v1.1800003600'))
    expect((await draft.enable(get({ secret }))).headers.get('set-cookie')).toBe(
      `inkpath-draft=${signed('cookie', 'v1.1800043200')}; Max-Age=43200; Path=/; HttpOnly; SameSite=None; Secure; Partitioned`,
    )
  })

  it('expires on the server, whatever the browser keeps', async () => {
    const brief = createDraftMode({ secret, maxAge: 10 })
    const request = withCookie(cookieOf(await brief.enable(get({ secret }))))
    later(10)
    expect(await brief.isEnabled(request)).toBe(false)
  })

  it('is no token, and a token is no cookie', async () => {
    const value = cookieOf(await draft.enable(get({ secret }))).split('=')[1]
    expectDenied(await draft.enable(get({ token: value })))
    expect(await draft.isEnabled(withCookie(`inkpath-draft=${await tokenOf(draft)}`))).toBe(false)
  })

  it('is found beside a stale one, and only under its own name', async () => {
    const cookie = cookieOf(await draft.enable(get({ secret })))
    expect(await draft.isEnabled(withCookie(`inkpath-draft=%; ${cookie}`))).toBe(true)
    expect(await draft.isEnabled(withCookie(`x${cookie}`))).toBe(false)
    expect(await draft.isEnabled(get())).toBe(false)
  })

  it.each([{}, { secure: false, cookieName: 'mine' }])('is cleared as set: %j', async (options) => {
    const mode = createDraftMode({ secret, ...options })
    const [set, cleared] = [await mode.enable(get({ secret })), await mode.disable(get())].map(
      (response) => response.headers.get('set-cookie'),
    )
    const identity = (cookie) => cookie.replace(/=.*; Path/, '; Path')
    expect(identity(cleared)).toBe(identity(set))
    expect(cleared).toContain('=; Max-Age=0;')
    expect(set.includes('Secure')).toBe(options.secure !== false)
  })
})

describe('the check that the cookie stuck', () => {
  const page = { accept: 'text/html,*/*' }
  const second = (first, headers) =>
    new Request(new URL(first.headers.get('location'), url), { headers })

  it('sends a browser on to the page, asking authorize once', async () => {
    const authorize = vi.fn(() => ({ redirect: '/a?b=c&d#e' }))
    const mode = createDraftMode({ secret, authorize })
    const first = await mode.enable(get({}, page))
    const response = await mode.enable(second(first, { ...page, cookie: cookieOf(first) }))
    expect(response.headers.get('location')).toBe('/a?b=c&d#e')
    expect(authorize).toHaveBeenCalledOnce()
  })

  it('explains a missing cookie, with the link as text', async () => {
    const first = await draft.enable(get({ secret, slug: '"><b>' }, page))
    const response = await draft.enable(second(first, page))
    expect(response.status).toBe(403)
    expect(await response.text()).toContain('href="?secret=correct+horse&#38;slug=%22%3E%3Cb%3E"')
  })

  it('is no way in, and no way off the site', async () => {
    const query = { 'inkpath-check': '//other.test/a' }
    const response = await draft.enable(get(query))
    expect([response.status, response.headers.get('set-cookie')]).toEqual([403, null])
    const cookie = cookieOf(await draft.enable(get({ secret })))
    expect((await draft.enable(get(query, { cookie }))).headers.get('location')).toBe('/a')
  })
})

describe('disable', () => {
  const location = async (...request) =>
    (await draft.disable(get(...request))).headers.get('location')

  it('returns to the named page, else the referring page of this site, else home', async () => {
    const referer = 'https://public.test/from?x=1'
    const sameOrigin = { referer, 'sec-fetch-site': 'same-origin' }
    expect(await location({ redirect: '/a' }, sameOrigin)).toBe('/a')
    expect(await location({}, sameOrigin)).toBe('/from?x=1')
    expect(await location({}, { referer, 'sec-fetch-site': 'cross-site' })).toBe('/')
  })

  it('takes a POST from a script, and turns it into a GET', async () => {
    const response = await draft.disable(get({}, { 'sec-fetch-dest': 'empty' }, 'POST'))
    expect([response.status, cookieOf(response)]).toEqual([303, 'inkpath-draft='])
  })

  it.each([
    [{ 'sec-purpose': 'prefetch;prerender', accept: 'text/html' }],
    [{ purpose: 'prefetch' }],
    [{ 'x-moz': 'prefetch' }],
    [{ 'next-router-prefetch': '1' }],
    [{ 'sec-fetch-dest': 'empty', accept: '*/*' }],
    [{}, 'HEAD'],
  ])('ignores the prefetch %j %s', async (headers, method) => {
    const response = await draft.disable(get({}, headers, method))
    expect([response.status, response.headers.get('set-cookie')]).toEqual([409, null])
  })
})

it('lets no response be cached', async () => {
  const responses = await Promise.all([
    draft.enable(get({ secret })),
    draft.enable(get()),
    draft.enable(get({ 'inkpath-check': '/' })),
    draft.disable(get()),
    draft.disable(get({}, { purpose: 'prefetch' })),
  ])
  for (const { headers } of responses)
    expect(headers.get('cache-control')).toBe('private, no-store')
})
