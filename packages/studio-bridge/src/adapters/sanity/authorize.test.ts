import { expect, test, vi } from 'vitest'
import { createDraftMode } from '../../draft-mode/index.js'
import { sanityAuthorize } from './index.js'

/** Follows `enable` as a browser does, and gives where that ends. */
async function enter(query, validate) {
  const draft = createDraftMode({ secret: 'ours', authorize: sanityAuthorize(validate) })
  const cookies = []
  const request = (search) =>
    new Request(`https://site.test/enable${search}`, {
      headers: { accept: 'text/html', cookie: cookies.join('; ') },
    })
  let page = `?${query}`
  while (page?.startsWith('?')) {
    const { headers } = await draft.enable(request(page))
    cookies.push(...headers.getSetCookie().map((cookie) => cookie.split(';')[0]))
    page = headers.get('location')
  }
  return [page, await draft.isEnabled(request('')), await draft.perspective(request(''))]
}

test.each([
  [{ redirectTo: '/a?b', studioPreviewPerspective: 'drafts' }, ['/a?b', true, 'drafts']],
  [{ redirectTo: '/a', studioPreviewPerspective: 'published' }, ['/a', true, 'published']],
  [{ redirectTo: '/a', studioPreviewPerspective: 'rSpring,drafts' }, ['/a', true, 'drafts']],
  [{ studioPreviewPerspective: null }, ['/', true, 'drafts']],
  [{ isValid: false, redirectTo: '/a' }, [null, false, 'published']],
])('follows the verdict %j', async (verdict, outcome) => {
  const validate = vi.fn(async () => ({ isValid: true, ...verdict }))
  expect(await enter('sanity-preview-secret=s', validate)).toEqual(outcome)
  expect(validate.mock.calls).toEqual([['https://site.test/enable?sanity-preview-secret=s']])
})

test("leaves other links to draft mode's own check", async () => {
  const validate = vi.fn()
  expect(await enter('secret=ours&slug=a', validate)).toEqual(['/a', true, 'drafts'])
  expect(await enter('secret=theirs', validate)).toEqual([null, false, 'published'])
  expect(validate).not.toHaveBeenCalled()
})

test('says what it needs when given a client', () => {
  expect(() => sanityAuthorize({ fetch() {} })).toThrow('validatePreviewUrl(client, url)')
})
