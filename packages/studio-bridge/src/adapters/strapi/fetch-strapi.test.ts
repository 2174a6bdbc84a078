import { stegaEncode } from '@inkpath/stega-encoder'
import { afterEach, expect, test, vi } from 'vitest'
import { fetchStrapi } from './index.js'

afterEach(() => void vi.unstubAllGlobals())

const URL = 'https://cms.test/api/articles'
const HEADER = 'strapi-encode-source-maps'
const mark = (text, path, type) =>
  stegaEncode(text, { strapiSource: `documentId=d1&type=${type}&path=${path}` })
const data = {
  documentId: 'd1',
  title: mark('Hello', 'title', 'string'),
  day: mark('2025-01-15', 'day', 'date'),
}

function answer(respond = () => Response.json({ data })) {
  const requests = []
  vi.stubGlobal('fetch', async (url, init) => (requests.push(new Request(url, init)), respond()))
  return requests
}

test('in draft mode it asks for marked drafts, past any cache', async () => {
  const requests = answer()
  const body = await fetchStrapi(`${URL}?populate=*`, {
    draft: true,
    headers: { authorization: 'Bearer t' },
  })
  expect(body).toEqual({ data: { ...data, day: '2025-01-15' } })
  expect(requests[0]).toMatchObject({ url: `${URL}?populate=*&status=draft`, cache: 'no-store' })
  expect(Object.fromEntries(requests[0].headers)).toEqual({
    authorization: 'Bearer t',
    [HEADER]: 'true',
  })

  await fetchStrapi(`${URL}?status=published`, { draft: true })
  expect(requests[1].url).toBe(`${URL}?status=published`)
})

test('a visitor gets no marks, even from a cache that has mixed the forms up', async () => {
  const requests = answer()
  expect((await fetchStrapi(URL, { headers: { [HEADER]: 'true' } })).data.title).toBe('Hello')
  expect([requests[0].url, requests[0].headers.has(HEADER)]).toEqual([URL, false])
})

test('takes marks out of a filter', async () => {
  const requests = answer()
  await fetchStrapi(`${URL}?a=${data.title}&b=${encodeURIComponent(data.title)}`)
  expect(requests[0].url).toBe(`${URL}?a=Hello&b=Hello`)
})

test("rejects with Strapi's reason, or with the likely one", async () => {
  answer(() => Response.json({ error: { message: 'Forbidden' } }, { status: 403 }))
  await expect(fetchStrapi(URL)).rejects.toMatchObject({
    status: 403,
    message: expect.stringContaining('/api/articles. Forbidden'),
  })
  answer(() => new Response('<html>'))
  await expect(fetchStrapi(URL)).rejects.toThrow(/Check the URL/)
  await expect(fetchStrapi(URL, { draft: Promise.resolve(false) })).rejects.toThrow(/await/)
})

test('a body that breaks off is not blamed on the URL', async () => {
  const cut = new TypeError('terminated')
  answer(() => new Response(new ReadableStream({ pull: (stream) => stream.error(cut) })))
  await expect(fetchStrapi(URL)).rejects.toBe(cut)
})
