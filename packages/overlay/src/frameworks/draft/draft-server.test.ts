import { expect, onTestFinished, test, vi } from 'vitest'
import { checkConfig, routeOf } from './draft-options.js'
import { actionOf, createDraftServer, mergeOptions, withDraftHeaders } from './draft-server.js'

const request = (path, cookie = '') =>
  new Request(`https://site.test${path}`, { headers: { cookie } })

test('the state follows the cookies', async () => {
  const server = createDraftServer(() => ({ secret: 'tide' }), 'SECRET')
  const entered = await server.answer('enable', request('/?secret=tide'))
  const [cookie] = entered.headers.get('set-cookie').split(';')
  const published = 'inkpath-perspective=published'
  const states = await Promise.all(
    ['', 'inkpath-draft=forged', cookie, `${cookie}; ${published}`].map((sent) =>
      server.stateOf(request('/', sent)),
    ),
  )
  expect(states).toEqual([
    { enabled: false, perspective: 'published' },
    { enabled: false, perspective: 'published' },
    { enabled: true, perspective: 'drafts' },
    { enabled: true, perspective: 'published' },
  ])
})

test('with no secret the site stays up, and the routes name the variable', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const server = createDraftServer(() => ({ secret: '' }), 'MY_SECRET')
  expect((await server.stateOf(request('/', 'inkpath-draft=x'))).enabled).toBe(false)
  const answer = await server.answer('enable', request('/?secret='))
  expect(answer.status).toBe(500)
  expect(await answer.text()).toContain('Set MY_SECRET')
  expect(logged).toHaveBeenCalledOnce()
})

test.each([
  [1, undefined, 'cross-site', 'tide'],
  [1, '', 'same-site', 'tide'],
  [0, 'https://cms.test', 'cross-site', 'tide'],
  [0, undefined, 'same-origin', 'tide'],
  [0, undefined, 'cross-site', 'wrong'],
])(
  '%i warnings for origins %j, a %s frame and the secret %s',
  async (count, allowedOrigins, site, secret) => {
    const warned = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warned.mockRestore())
    const server = createDraftServer(
      () => ({ secret: 'tide', allowedOrigins }),
      'SECRET',
      'MY_STUDIO',
    )
    const headers = { 'sec-fetch-dest': 'iframe', 'sec-fetch-site': site }
    await server.answer('enable', new Request(`https://site.test/?secret=${secret}`, { headers }))
    expect(warned.mock.calls).toEqual(Array(count).fill([expect.stringContaining('Set MY_STUDIO')]))
  },
)

test('settings stay text in their tag', () => {
  const allowedOrigins = 'https://a.test, "><script>'
  const server = createDraftServer(() => ({ allowedOrigins, banner: false }), 'SECRET')
  const tag = server.tagFor({ enabled: true, perspective: 'drafts' }, '/api/draft')
  const [, content] = /^<meta name="inkpath-draft" content="([^"<>]*)">$/.exec(tag)
  const json = content.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
  expect(JSON.parse(json)).toEqual({
    perspective: 'drafts',
    allowedOrigins: ['https://a.test', '"><script>'],
  })
})

test('only the two routes are answered, with or without a slash', () => {
  const paths = ['/d/enable', '/d/disable/', '/d/enabled', '/other/d/enable']
  expect(paths.map((path) => actionOf(path, '/d'))).toEqual([
    'enable',
    'disable',
    undefined,
    undefined,
  ])
})

test('a response with fixed headers gets the draft headers too', () => {
  const { status, headers } = withDraftHeaders(Response.redirect('https://site.test/', 308))
  expect([status, headers.get('cache-control')]).toEqual([308, 'private, no-store'])
})

test('an unset option leaves the environment in charge, and a wrong one says what to do', () => {
  expect(mergeOptions({ secret: 'a' }, { secret: undefined })).toEqual({ secret: 'a' })
  expect(() => routeOf({ route: 'draft' })).toThrow('Give a path')
  expect(() => checkConfig({ secret: 'a' }, 'MY_SECRET')).toThrow('Set MY_SECRET')
  expect(() => checkConfig({ authorize() {} }, 'MY_SECRET')).toThrow('inkpath.server.ts')
})
