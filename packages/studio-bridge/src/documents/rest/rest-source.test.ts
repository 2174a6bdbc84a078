import { afterEach, expect, test, vi } from 'vitest'
import { append, at, inc, set } from '../patches/builders.js'
import { restSource } from './rest-source.js'

afterEach(() => vi.unstubAllGlobals())

/** A server of one document. `lose` drops the next write's `request` or `reply`. */
function setUp({ etags = true, ...options } = {}) {
  const server = {
    value: { title: 'Ferry', likes: 0, tags: ['a', 'b'] },
    writes: [],
    lose: '',
    status: 0,
    tidy: (value) => value,
  }
  const etag = () => `"${JSON.stringify(server.value).replaceAll('"', '')}"`
  async function fetch(_, { method, headers, body }) {
    if (method === 'GET')
      return Response.json(server.value, { headers: etags ? { etag: etag() } : {} })
    if (server.status) return new Response('', { status: server.status })
    if (etags && headers['if-match'] !== etag()) return new Response('', { status: 412 })
    const { lose } = server
    server.lose = ''
    if (lose !== 'request') {
      server.writes.push(JSON.parse(body))
      server.value = server.tidy({ ...(method === 'PATCH' && server.value), ...JSON.parse(body) })
    }
    if (lose) throw new TypeError('Failed to fetch')
    return new Response(null, { status: 204 })
  }
  const create = () => restSource({ url: ({ id }) => `/api/${id}`, fetch, ...options })
  const source = create()
  const save = (patch, to = source) =>
    to.save({ id: 't1', mutations: [{ type: 'patch', id: 'post', patches: [patch] }] })
  return { server, source, create, save, loaded: source.load({ id: 'post' }) }
}

test.each([true, false])("keeps a colleague's change (ETags: %s)", async (etags) => {
  const { server, save, loaded } = setUp({ etags })
  const { revision } = await loaded
  server.value = { ...server.value, likes: 5 }
  const [snapshot] = await save(at('title', set('Night ferry')))
  expect(server.value).toEqual({ title: 'Night ferry', likes: 5, tags: ['a', 'b'] })
  expect(snapshot.value).toEqual(server.value)
  expect(snapshot.revision).toBeGreaterThan(revision)
})

test.each([
  ['request', true],
  ['reply', true],
  ['request', false],
  ['reply', false],
])('applies an edit once after a lost %s (ETags: %s)', async (lose, etags) => {
  const { server, save, loaded } = setUp({ etags })
  await loaded
  server.lose = lose
  await expect(save(at('likes', inc(1)))).rejects.toThrow('Failed to fetch')
  server.value = { ...server.value, title: 'Theirs' }
  await save(at('likes', inc(1)))
  await save(at('likes', inc(1)))
  expect(server.value).toMatchObject({ likes: 1, title: 'Theirs' })
})

test('recognises a lost reply after a reload', async () => {
  const items = new Map()
  vi.stubGlobal('sessionStorage', {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
  })
  const { server, save, create } = setUp()
  server.lose = 'reply'
  await expect(save(at('tags', append(['c'])))).rejects.toThrow()
  await save(at('tags', append(['c'])), create())
  expect(server.value.tags).toEqual(['a', 'b', 'c'])
})

test('refuses where the document does not tell what became of a write', async () => {
  const { server, save } = setUp()
  server.lose = 'reply'
  await expect(save(at('likes', inc(1)))).rejects.toThrow()
  server.value = { ...server.value, likes: 7 }
  await expect(save(at('likes', inc(1)))).rejects.toMatchObject({ code: 'refused' })
  expect(server.value.likes).toBe(7)
})

test('does not write through an index that has come to mean another item', async () => {
  const { server, save, loaded } = setUp()
  await loaded
  server.value = { ...server.value, tags: ['b', 'a'] }
  await expect(save(at('tags[0]', set('A')))).rejects.toThrow('saved a change here first')
  expect(server.writes).toEqual([])
})

test('sends only what changed with PATCH', async () => {
  const { server, save } = setUp({ method: 'PATCH' })
  await save(at('title', set('Night ferry')))
  expect(server.writes).toEqual([{ title: 'Night ferry' }])
})

test.each([
  [401, 'refused'],
  [422, 'refused'],
  [429, 'unavailable'],
  [503, 'unavailable'],
])('takes %i as %s', async (status, code) => {
  const { server, save } = setUp()
  server.status = status
  await expect(save(at('title', set('A')))).rejects.toMatchObject({ code })
})

test('refuses a second document at the same URL', async () => {
  const { source, loaded } = setUp({ url: () => '/api/post' })
  await loaded
  await expect(source.load({ id: 'other' })).rejects.toThrow('have one URL')
})

test('does not write back a number that it has rounded', async () => {
  let title = 'Ferry'
  async function fetch(_, { body }) {
    if (body) ({ title } = JSON.parse(body))
    return new Response(`{"title":"${title}","ref":12345678901234567891}`)
  }
  await expect(setUp({ fetch }).save(at('title', set('A')))).rejects.toThrow('would round')
  await expect(setUp({ fetch, method: 'PATCH' }).save(at('title', set('A')))).resolves.toHaveLength(
    1,
  )
})

test('does not take a sign-in page for a save', async () => {
  const fetch = async (_, { method }) =>
    method === 'GET'
      ? Response.json({ title: 'Ferry' })
      : new Response('Sign in', { headers: { 'content-type': 'text/html' } })
  await expect(setUp({ fetch }).save(at('title', set('A')))).rejects.toThrow('saved nothing')
})

test('gives what it wrote if the sign-in expires just after', async () => {
  let status = 200
  async function fetch(_, { method }) {
    if (method === 'GET') return Response.json({ title: 'Ferry' }, { status })
    status = 401
    return new Response(null, { status: 204 })
  }
  const [snapshot] = await setUp({ fetch }).save(at('title', set('A')))
  expect(snapshot.value).toEqual({ title: 'A' })
})

test.each([at('title', set('Ferry!')), at('note', set('New')), at('tags', append(['c']))])(
  'refuses a write to $path that is accepted and ignored, and can try it again',
  async (patch) => {
    const { server, save } = setUp()
    const { value, tidy } = server
    server.tidy = () => ({ ...value, updatedAt: 'now' })
    await expect(save(patch)).rejects.toMatchObject({
      code: 'refused',
      message: expect.stringContaining('did not store'),
    })
    server.tidy = tidy
    await save(patch)
    expect(server.value).toEqual({ ...server.writes[0], updatedAt: 'now' })
  },
)

test.each([
  [at('title', set(' Night ferry ')), 'Night ferry'],
  [at('title', set('Ferry ')), 'Ferry'],
  [at('note', set('')), 'Ferry'],
])('does not refuse a server that tidies (%#)', async (patch, title) => {
  const { server, save } = setUp()
  server.tidy = (value) => ({ ...value, title: value.title.trim(), note: value.note || undefined })
  const [snapshot] = await save(patch)
  expect(snapshot.value).toEqual({ title, likes: 0, tags: ['a', 'b'] })
})
