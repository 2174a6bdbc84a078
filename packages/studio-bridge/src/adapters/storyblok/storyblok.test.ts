import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { createDraftMode } from '../../draft-mode/index.js'
import { renamedPath } from './follow-rename.js'
import { isStoryblokPreview, storyblok, storyblokAttributes } from './index.js'

function signedUrl({ age = 0, secret = 'preview-token', space = '1' } = {}) {
  const timestamp = Math.floor(Date.now() / 1000) - age
  const token = createHash('sha1').update(`1:${secret}:${timestamp}`).digest('hex')
  const parts = Object.entries({ space_id: space, timestamp, token })
  return `https://site.test/draft?slug=about&${parts.map(([name, value]) => `_storyblok_tk[${name}]=${value}`).join('&')}`
}

test.each([
  ['a fresh token', signedUrl(), 307],
  ['one from 59 minutes ago', signedUrl({ age: 3540 }), 307],
  ['an expired one', signedUrl({ age: 3601 }), 401],
  ['one from the future', signedUrl({ age: -3600 }), 401],
  ['another secret', signedUrl({ secret: 'other' }), 401],
  ['an altered space', signedUrl({ space: '2' }), 401],
  ['no token', 'https://site.test/draft?_storyblok_tk', 401],
])('draft mode, given %s', async (_, url, status) => {
  const { enable } = createDraftMode({
    secret: 'cookie-secret',
    authorize: (request) => isStoryblokPreview(request, { previewToken: 'preview-token' }),
  })
  expect((await enable(new Request(url))).status).toBe(status)
})

test.each([
  [
    'about',
    '_storyblok_lang=de&_storyblok_release=7',
    '/about?_storyblok_lang=de&_storyblok_release=7',
  ],
  ['about', '_storyblok=42&_storyblok_release=undefined&other=1', '/about?_storyblok=42'],
  ['a%3Fq=b%2520c%23top', '_storyblok_lang=de', '/a?q=b%20c&_storyblok_lang=de#top'],
  ['a%3F_storyblok_lang=fr', '_storyblok_lang=de', '/a?_storyblok_lang=fr'],
])('the slug %s with %s enters at %s', async (slug, parameters, page) => {
  const { enable } = createDraftMode({
    secret: 'cookie-secret',
    authorize: (request) => isStoryblokPreview(request, { previewToken: 'preview-token' }),
  })
  const url = `${signedUrl().replace('about', slug)}&${parameters}`
  expect((await enable(new Request(url))).headers.get('location')).toBe(page)
})

test.each([
  ['/de/blog/old', 'blog/new', '/de/blog/new'],
  ['/blog/old/', 'new', '/blog/new/'],
  ['/old.html', 'über', '/%C3%BCber.html'],
  ['/', 'start', '/'],
  ['/old', '', '/old'],
])('%s, renamed to %j, is at %s', (path, slug, expected) =>
  expect(renamedPath(path, slug)).toBe(expected),
)

test('a label is the display name, or else the readable component', () => {
  const adapter = storyblok()
  const nodes = ['hero', 'callTo_action', 'constructor'].map(
    (name) =>
      adapter.markup.readComment(`#storyblok#${JSON.stringify({ name, uid: name, id: '42' })}`)
        .node,
  )
  expect(adapter.titleOf(nodes[0])).toBeUndefined()
  const link = adapter.connect({ post() {}, emit() {}, setStatus() {} })
  link.receive({ action: 'enterEditmode', storyId: 42, componentNames: { hero: 'Big picture' } })
  expect(nodes.map(adapter.titleOf)).toEqual(['Big picture', 'Call To Action', 'Constructor'])

  const blok = { uid: 'hero' }
  link.receive({ action: 'editedBlok', blok, breadcrumbs: [{}, {}], canDeleteBlocks: true })
  expect(adapter.menuOf(nodes[0])).toEqual([])
  adapter.onInput(() => {})
  expect(nodes.map((node) => adapter.menuOf(node).length)).toEqual([1, 0, 0])
  link.receive({ action: 'editedBlok', blok, breadcrumbs: [{}], canDeleteBlocks: true })
  expect(adapter.menuOf(nodes[0])).toEqual([])
})

test('an empty preview token is an error, not an open door', async () => {
  const request = { url: signedUrl({ secret: '' }) }
  await expect(isStoryblokPreview(request, { previewToken: '' })).rejects.toThrow('previewToken')
})

test.each([undefined, null, {}, { _editable: 7 }, { _editable: '<!--#storyblok#{oops}-->' }])(
  '%j gets no attributes',
  (blok) => expect(storyblokAttributes(blok)).toEqual({}),
)

const BLOCK = '/#/me/spaces/1/stories/0/0/42/blok/u1'

test.each([
  [undefined, `https://app.storyblok.com${BLOCK}`],
  ['https://editor.test/#/me/spaces', `https://editor.test${BLOCK}`],
  ['https://*.storyblok.com', undefined],
])('with the origin %s, a block links to %s', (origin, href) => {
  const marker = '#storyblok#{"name":"hero","space":"1","uid":"u1","id":"42"}'
  expect(storyblok({ origin }).markup.readComment(marker).info.href).toBe(href)
})
