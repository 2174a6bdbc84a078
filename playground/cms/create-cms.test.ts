import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { nodeOf, stegaClean, stegaDecode, stegaEncode } from '@inkpath/stega-encoder'
import { append, at, inc, remove, set, unset } from '@inkpath/studio-bridge'
import { Hono } from 'hono'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { createCms } from './create-cms.js'
import { openDatabase } from './storage/database.js'

// The browser tests load the studio; these are about the API.
vi.mock('../server/bundle.js', () => ({ bundle: async () => new Hono() }))

const cmsOrigin = 'http://localhost:4710'
const token = { Authorization: 'Bearer read-token' }
let folder, database, app, session

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'inkpath-cms-'))
  database = openDatabase(folder)
  const previewUrl = 'http://127.0.0.1:4711/enable'
  app = await createCms({
    database,
    cmsOrigin,
    previewUrl,
    draftSecret: 's',
    readToken: 'read-token',
  })
  const [cookie] = (await app.request(`${cmsOrigin}/`)).headers.get('Set-Cookie').split(';')
  session = { Cookie: cookie }
})

afterEach(() => {
  database.close()
  rmSync(folder, { recursive: true, force: true })
})

async function call(path, headers = session, body) {
  const init = body === undefined ? {} : { method: 'POST', body: JSON.stringify(body) }
  const response = await app.request(`${cmsOrigin}/api${path}`, { headers, ...init })
  return { status: response.status, body: await response.json() }
}

const mutation = (id, ...patches) => ({ type: 'patch', id, patches })
const transaction = (...mutations) => ({ id: crypto.randomUUID(), mutations })
const save = (id, ...patches) =>
  call('/transactions', session, transaction(mutation(id, ...patches)))
const publish = (id) => call(`/documents/${id}/publish`, session, {})
const draft = async (id) => (await call(`/documents/${id}`)).body
const querySalt = (perspective, headers) =>
  call(`/query?query=story&params={"slug":"salt"}&perspective=${perspective}`, headers)

describe('queries', () => {
  test('drafts read with the token are marked, and a reference points into its target', async () => {
    const [story] = (await querySalt('drafts', token)).body.result
    const node = (text) => nodeOf(stegaDecode(text))
    expect(node(story.title)).toEqual({ id: 'salt', type: 'story', path: 'title' })
    expect(node(story.desk.document.title)).toMatchObject({ id: 'coast-desk', path: 'title' })
    expect(node(story.body[0].children[1].text).path).toBe(
      'body[_key=="b1"].children[_key=="s2"].text',
    )
    expect([story.slug, story.season, story.image.src]).toEqual([
      'salt',
      'summer',
      '/images/salt.svg',
    ])
  })

  test('published content, and drafts for the studio, have a source map and no marks', async () => {
    for (const { body } of [
      await querySalt('published', token),
      await querySalt('drafts', session),
    ]) {
      expect(body.result).toHaveLength(1)
      expect(body.result).toEqual(stegaClean(body.result))
      expect(body.sourceMap.documents.map(({ _id }) => _id)).toEqual(['salt', 'coast-desk'])
    }
  })

  test.each([
    ['query=film', 'Use one of page, story'],
    ['query=story&params=[', 'params must be a JSON object'],
    ['query=story&perspective=raw', 'Use published or drafts'],
  ])('%s is refused with the remedy', async (search, message) => {
    const { status, body } = await call(`/query?${search}`, {})
    expect([status, body.error]).toEqual([422, expect.stringContaining(message)])
  })
})

describe('writes', () => {
  test('a draft reaches the published perspective only when published', async () => {
    const publishedTitle = async () => (await querySalt('published', {})).body.result[0].title
    const { body } = await save('salt', at('title', set('Salt')))
    expect(body).toMatchObject([{ revision: 2, unpublished: true, value: { title: 'Salt' } }])
    expect(await publishedTitle()).toBe('How to harvest the sea')
    expect((await publish('salt')).body.unpublished).toBe(false)
    expect(await publishedTitle()).toBe('Salt')
  })

  test('a repeated transaction is answered, and applied once', async () => {
    const repeated = transaction(mutation('salt', at('minutes', inc(1))))
    const first = await call('/transactions', session, repeated)
    expect(first.body[0].value.minutes).toBe(7)
    expect(await call('/transactions', session, repeated)).toEqual(first)
  })

  test('a write on an outdated revision is refused, and its id can be used again', async () => {
    const { revision } = await draft('salt')
    await save('salt', at('title', set('Theirs')))
    const attempt = (ifRevision) => ({
      id: 'mine',
      mutations: [{ ...mutation('salt', at('title', set('Mine'))), ifRevision }],
    })
    expect((await call('/transactions', session, attempt(revision))).status).toBe(422)
    expect((await draft('salt')).value.title).toBe('Theirs')
    await call('/transactions', session, attempt(revision + 1))
    // A repeat after a lost reply names a revision that is past by then.
    expect((await call('/transactions', session, attempt(revision + 1))).status).toBe(200)
    expect(await draft('salt')).toMatchObject({ revision: revision + 2, value: { title: 'Mine' } })
  })

  test('a transaction is refused whole, each time that it is sent', async () => {
    const mixed = transaction(
      mutation('salt', at('minutes', inc(1))),
      mutation('dunes', at('minutes', set(0))),
    )
    expect((await call('/transactions', session, mixed)).status).toBe(422)
    expect((await call('/transactions', session, mixed)).status).toBe(422)
    expect(await draft('salt')).toMatchObject({ revision: 1, value: { minutes: 6 } })
  })

  test.each([
    ['salt', at('title', set('x'.repeat(81))), 'Title must be text of at most 80 characters.'],
    ['salt', at('slug', set('pepper')), 'Slug is read-only.'],
    ['salt', at('_type', set('page')), 'cannot change'],
    ['salt', at('colour', set('red')), 'Story has no field "colour".'],
    ['salt', at('season', set('monsoon')), 'one of spring'],
    ['salt', at('image', unset()), 'a picture from the library'],
    ['salt', at('desk._ref', set('home')), 'a reference to an existing desk'],
    ['salt', at('body[0].style', set('script')), 'blocks of text spans'],
    ['home', at('sections[_key=="post"].colour', set('red')), 'a colour such as'],
    ['home', at('sections', append([{ _key: 'lead', _type: 'note' }])), 'its own _key'],
    ['home', at('sections', remove({ _key: 'absent' })), 'absent'],
    ['nowhere', at('title', set('x')), 'There is no document "nowhere".'],
  ])('%s refuses %j', async (id, patch, message) => {
    const before = await draft(id)
    const { status, body } = await save(id, patch)
    expect([status, body.error]).toEqual([422, expect.stringContaining(message)])
    expect(await draft(id)).toEqual(before)
  })

  test('a mark is never saved', async () => {
    const op = { type: 'set', value: stegaEncode('Salt', { origin: 'x' }) }
    expect((await save('salt', { path: ['title'], op })).body[0].value.title).toBe('Salt')
  })

  test('a blank title can be saved, but not published', async () => {
    expect((await save('salt', at('title', set(' ')))).status).toBe(200)
    expect((await publish('salt')).body.error).toContain('Title is required.')
  })
})

describe('access', () => {
  test.each([
    ['no credentials', () => ({})],
    ['a wrong token', () => ({ Authorization: 'Bearer guess' })],
    ['the cookie from another port', () => ({ ...session, Origin: 'http://localhost:9' })],
    ['the cookie in a no-cors request', () => ({ ...session, 'Sec-Fetch-Site': 'same-site' })],
  ])('%s neither reads drafts nor writes', async (_, headers) => {
    const write = transaction(mutation('salt', at('minutes', inc(1))))
    const responses = await Promise.all([
      querySalt('drafts', headers()),
      ...['/documents/salt', '/events', '/preview-url'].map((path) => call(path, headers())),
      call('/transactions', headers(), write),
      call('/documents/salt/publish', headers(), {}),
    ])
    expect(responses.map(({ status }) => status)).toEqual(Array(6).fill(401))
  })

  test('the read token cannot write', async () => {
    expect((await call('/documents/salt/publish', token, {})).status).toBe(401)
  })

  test('another host name gets no session', async () => {
    const { headers } = await app.request('http://rebound.example:4710/')
    expect([headers.get('Location'), headers.get('Set-Cookie')]).toEqual([cmsOrigin, null])
  })
})

test('a database from a newer playground is left alone', () => {
  database.exec('PRAGMA user_version = 99')
  expect(() => openDatabase(folder)).toThrow(/schema version 99.*PLAYGROUND_DATA/)
})

test('several documents are published together, and only as they were seen', async () => {
  const changed = async () => (await call('/changes')).body
  await save('salt', at('title', set('Brine')))
  await save('about', at('title', set('Us')))
  const seen = await changed()
  expect(seen.find(({ id }) => id === 'salt').published.title).toBe('How to harvest the sea')
  await save(seen[1].id, at('title', set('Unseen')))
  expect((await call('/publish', session, seen)).body.error).toContain('changed meanwhile')
  expect((await call('/publish', session, ['salt'])).status).toBe(422)
  expect((await call('/publish', token, await changed())).status).toBe(401)
  expect(await changed()).toHaveLength(2)
  await call('/publish', session, await changed())
  expect(await changed()).toEqual([])
})
