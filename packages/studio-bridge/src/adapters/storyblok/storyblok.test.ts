import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { createDraftMode } from '../../draft-mode/index.js'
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
