// @vitest-environment happy-dom
import { encodeSourceMap, stegaClean, stegaDecode, stegaEncode } from '@inkpath/stega-encoder'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { at, set } from '../../documents/patches/builders.js'
import { connectPreview } from '../../preview/connect-preview.js'
import { coversUpdate, pageStateOf, previewStore, rendersLive } from '../page-state.js'
import { watchQuery } from './watch-query.js'

const EVERYTHING = ['queries', 'snapshots', 'mutations']
const post = (_id, title, rating = 3) => ({ _id, title, rating })
const posts = [post('a', 'Tides'), post('b', 'Winds')]
const settle = () => vi.advanceTimersByTimeAsync(2000)

function mapOf(list) {
  const mappings = list.flatMap((_, document) =>
    ['_id', 'title', 'rating'].map((name, path) => [
      `$[${document}]['${name}']`,
      { type: 'value', source: { type: 'documentValue', document, path } },
    ]),
  )
  return {
    documents: list.map(({ _id }) => ({ _id })),
    paths: ["$['_id']", "$['title']", "$['rating']"],
    mappings: Object.fromEntries(mappings),
  }
}

const served = (list) => ({
  data: encodeSourceMap(list, mapOf(list), { origin: 'cms.test' }),
  sourceMap: mapOf(list),
})

/** A real connection, to a studio that the test plays through an adapter. */
function setUp(capabilities, options) {
  const studio = { listens: [], unlistens: [], loads: [], saves: [] }
  let revision = 0
  const snapshot = (value, more) => ({ id: value._id, value, revision: ++revision, ...more })
  const link = {
    receive() {},
    send: {
      listen: (sent) => studio.listens.push(sent),
      unlisten: ({ id }) => studio.unlistens.push(id),
    },
    request: {
      async load({ id }) {
        studio.loads.push(id)
        return snapshot(posts.find(({ _id }) => _id === id) ?? post(id, id))
      },
      mutate: () =>
        new Promise((resolve) => studio.saves.push((value) => resolve([snapshot(value)]))),
    },
  }
  const adapter = { name: 'test', connect: (host) => (Object.assign(studio, host), link) }
  const connection = connectPreview({ adapter, refresh() {} })
  onTestFinished(connection.destroy)
  studio.connect = () => studio.setStatus({ state: 'connected' }, capabilities)
  studio.change = (value, more) => studio.emit('snapshot', snapshot(value, more))
  studio.answer = (result) => {
    studio.emit('queryResult', { id: studio.listens[0].id, result, sourceMap: mapOf(result) })
    return settle()
  }
  const initial = served(posts)
  const results = [initial]
  const query = watchQuery(connection, { query: 'posts', initial, ...options }, (next) =>
    results.push(next),
  )
  studio.connect()
  const titles = () => stegaClean(results.at(-1).data).map(({ title }) => title)
  return { studio, connection, query, results, titles }
}

beforeEach(() => {
  vi.useFakeTimers()
  window.opener = { postMessage() {} }
})
afterEach(() => {
  vi.useRealTimers()
  sessionStorage.clear()
})

test('it listens with clean params on each connection, until it is stopped', () => {
  const params = { slug: stegaEncode('tides', { origin: 'a' }), none: undefined }
  const { studio, query } = setUp(EVERYTHING, { params })
  studio.connect()
  const [{ id }] = studio.listens
  expect(studio.listens).toStrictEqual(
    Array(2).fill({ id, query: 'posts', params: { slug: 'tides' } }),
  )
  query.stop()
  studio.connect()
  expect([studio.listens.length, studio.unlistens]).toEqual([2, [id]])
})

test('whatever did not change keeps its identity, from the server on', async () => {
  const { studio, results } = setUp(EVERYTHING)
  const [{ data: first }] = results
  await studio.answer(structuredClone(posts))
  expect(results.map(({ data }) => data === first)).toEqual([true, true])

  studio.change(post('a', 'Zenith'))
  expect(results.at(-1).data).toEqual(served([post('a', 'Zenith'), posts[1]]).data)
  expect(results.at(-1).data[1]).toBe(first[1])
  const [typed] = results.at(-1).data
  await studio.answer([posts[1], post('a', 'Zenith')])
  expect(results.at(-1).data.map((item) => [first[1], typed].indexOf(item))).toEqual([0, 1])
})

test('an older result never overwrites the last keystroke', async () => {
  const { studio, titles } = setUp(EVERYTHING)
  await studio.answer(posts)
  studio.change(post('a', 'Tides rise'), { unsaved: true })
  await studio.answer([post('a', 'Tides r'), posts[1]])
  expect(titles()).toEqual(['Tides rise', 'Winds'])
})

test('it runs again once a change is saved, whichever end made it', async () => {
  const { studio, connection } = setUp(EVERYTHING)
  await studio.answer(posts)
  const runsAfter = async (step) => (await step(), await settle(), studio.listens.length)
  const handle = previewStore(connection).getDocument('a')
  expect(await runsAfter(() => studio.change(post('a', 'Ebb'), { unsaved: true }))).toBe(1)
  expect(await runsAfter(() => studio.change(post('a', 'Ebb')))).toBe(2)
  expect(await runsAfter(() => handle.patch([at('title', set('Flow'))]))).toBe(2)
  expect(await runsAfter(() => studio.saves[0](post('a', 'Flow')))).toBe(3)
  expect(await runsAfter(() => studio.answer([post('a', 'Flow')]))).toBe(3)
})

test("a draft's own id does not replace the result's", async () => {
  const { studio, results } = setUp(EVERYTHING)
  await studio.answer(posts)
  studio.change(post('drafts.a', 'Ebb'), { id: 'a' })
  expect(stegaClean(results.at(-1).data[0])).toEqual(post('a', 'Ebb'))
})

test('with single fields instead of snapshots, it follows them until they are saved', async () => {
  const { studio, results, titles } = setUp(['queries', 'fieldChanges'])
  await studio.answer(posts)
  studio.emit('fieldChange', { node: { id: 'a', path: 'title' }, value: 'Ebb' })
  studio.emit('fieldChange', { node: { id: 'b', path: 'rating' }, value: 5 })
  studio.emit('fieldChange', { node: { id: 'b', path: 'title', locale: 'fr' }, value: 'Vents' })
  await studio.answer(posts)
  expect(results.at(-1).data).toEqual(served([post('a', 'Ebb'), post('b', 'Winds', 5)]).data)
  await studio.answer([post('a', 'Ebb')])
  await studio.answer([post('a', 'Changed elsewhere')])
  expect([titles(), studio.loads]).toEqual([['Changed elsewhere'], []])
})

test("with a studio that runs no queries, it follows typing over the server's results", async () => {
  const { studio, connection, query, titles } = setUp(['snapshots'])
  await settle()
  studio.change(post('a', 'Ebb'))
  query.setInitial(served(posts.toReversed()))
  expect(titles()).toEqual(['Winds', 'Ebb'])
  studio.emit('perspective', { perspective: 'published' })
  expect(titles()).toEqual(['Winds', 'Tides'])
  expect([studio.listens, rendersLive(connection, 'a')]).toEqual([[], false])
})

test("the server's results show again while the studio fails or is gone", async () => {
  const { studio, query, titles } = setUp(['queries'])
  const servedNext = (title) => (query.setInitial(served([post('a', title)])), titles())
  await studio.answer(posts)
  expect(servedNext('Stale')).toEqual(['Tides', 'Winds'])
  studio.emit('queryResult', { id: studio.listens[0].id, error: 'Down.' })
  expect(servedNext('Refreshed')).toEqual(['Refreshed'])
  await studio.answer(posts)
  studio.setStatus({ state: 'disconnected' })
  expect(servedNext('Alone')).toEqual(['Alone'])
})

test('an error of null is no error', () => {
  const { studio, results, titles } = setUp(['queries'])
  const result = [post('c', 'Dunes')]
  const { id } = studio.listens[0]
  studio.emit('queryResult', { id, result, sourceMap: mapOf(result), error: null })
  expect([titles(), results.at(-1).error]).toEqual([['Dunes'], undefined])
})

test('a long listing loads only its first documents, and follows the rest once they load', async () => {
  const { studio, connection, titles } = setUp(EVERYTHING)
  await studio.answer(Array.from({ length: 300 }, (_, index) => post(`p${index}`, `p${index}`)))
  expect(studio.loads).toHaveLength(100)
  await previewStore(connection).getDocument('p299').getSnapshot()
  studio.change(post('p299', 'Last'))
  studio.change(post('p0', 'First'))
  expect([titles()[0], titles()[299]]).toEqual(['First', 'Last'])
})

test('an own encoder marks the results, and its failure is reported as the error', async () => {
  const encode = vi.fn((data, map) => encodeSourceMap(data, map, { origin: 'own' }))
  const { studio, results, titles } = setUp(['queries'], { encode })
  await studio.answer([post('c', 'Dunes')])
  expect(stegaDecode(results.at(-1).data[0].title).origin).toBe('own')
  encode.mockImplementation(() => JSON.parse('not JSON'))
  await studio.answer(posts)
  expect([titles(), results.at(-1).error]).toEqual([['Dunes'], expect.stringContaining('JSON')])
})

test('a result with a missing or malformed source map still shows', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const { studio, results, titles } = setUp(EVERYTHING)
  studio.emit('queryResult', { id: studio.listens[0].id, result: posts })
  expect(results.at(-1).data).toBe(results[0].data)
  for (const sourceMap of [
    undefined,
    'map',
    { documents: [null, {}, 3], paths: [], mappings: {} },
  ]) {
    const title = JSON.stringify([sourceMap])
    studio.emit('queryResult', { id: studio.listens[0].id, result: [{ title }], sourceMap })
    expect(titles()).toEqual([title])
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining('source map')]])
})

test('it covers the updates that it shows, and none while it fails', async () => {
  const { studio, connection } = setUp(EVERYTHING)
  await studio.answer(posts)
  const [live, mixed] = [[{ id: 'a' }], [{ id: 'a' }, { id: 'footer' }]]
  const covers = (update) => [live, mixed].map((onPage) => coversUpdate(connection, update, onPage))
  expect(covers({ source: 'mutation', document: { id: 'a' } })).toEqual([true, true])
  expect(covers({ source: 'mutation', document: { id: 'new' } })).toEqual([true, false])
  expect(covers({ source: 'perspective' })).toEqual([true, false])
  expect(covers({ source: 'manual' })).toEqual([false, false])
  expect(rendersLive(connection, 'a')).toBe(true)

  studio.emit('queryResult', { id: studio.listens[0].id, error: 'Down.' })
  expect(covers({ source: 'mutation', document: { id: 'a' } })).toEqual([false, false])
})

test.each([
  ['trimmed', ['Mine', 'Mine '], 'Mine'],
  ['rewritten', ['mine'], 'Yours'],
  ['saved as it was before', ['Tides '], 'Tides'],
])('a typed value that the CMS has %s gives way', async (_, keystrokes, saved) => {
  const { studio, titles } = setUp(['queries', 'fieldChanges'])
  await studio.answer(posts)
  for (const value of keystrokes)
    studio.emit('fieldChange', { node: { id: 'a', path: 'title' }, value })
  for (const title of [saved, 'Later']) {
    await studio.answer([post('a', title)])
    expect(titles()).toEqual([title])
  }
})

test('a typed value outlasts the save of an earlier keystroke', async () => {
  const { studio, titles } = setUp(['queries', 'fieldChanges'])
  await studio.answer(posts)
  for (const value of ['Mi', 'Mine'])
    studio.emit('fieldChange', { node: { id: 'a', path: 'title' }, value })
  await studio.answer([post('a', 'Mi')])
  expect(titles()).toEqual(['Mine'])
})

test('shifted indexes are locked until each query has run after the save', async () => {
  const { studio, connection } = setUp(EVERYTHING)
  watchQuery(connection, { query: 'other', initial: served(posts) }, () => {})
  const answerOther = () =>
    studio.emit('queryResult', { id: studio.listens[1].id, result: posts, sourceMap: mapOf(posts) })
  const isLocked = () => pageStateOf(connection).guard.isShifted({ id: 'a' }, ['tags', 0])
  await studio.answer(posts)
  studio.change({ ...posts[0], tags: ['sea', 'night'] })
  await settle()
  studio.change({ ...posts[0], tags: ['night'] }, { unsaved: true })
  await studio.answer(posts)
  answerOther()
  await connection.refresh({ source: 'manual' })
  expect(isLocked()).toBe(true)
  studio.change({ ...posts[0], tags: ['night'] })
  await settle()
  await studio.answer(posts)
  expect(isLocked()).toBe(true)
  answerOther()
  expect(isLocked()).toBe(false)
})

test('a query that fails to follow the perspective counts as a failed refresh', async () => {
  const { studio, connection } = setUp(EVERYTHING)
  const { freshness } = pageStateOf(connection)
  await studio.answer(posts)
  studio.emit('perspective', { perspective: 'published' })
  await settle()
  studio.emit('queryResult', { id: studio.listens[0].id, error: 'Down.' })
  expect([freshness.refresh, studio.listens.length]).toEqual(['failed', 1])
  await connection.refresh({ source: 'manual' })
  expect(studio.listens).toHaveLength(2)
  await studio.answer(posts)
  expect(freshness.refresh).toBe('done')
})

test('while the query fails, edits are laid over an older result of the site', async () => {
  const { studio, query, titles } = setUp(EVERYTHING)
  await studio.answer(posts)
  studio.change(post('a', 'Saved'))
  await settle()
  studio.emit('queryResult', { id: studio.listens[0].id, error: 'Down.' })
  query.setInitial(served(posts))
  expect(titles()).toEqual(['Saved', 'Winds'])
  studio.change(post('b', 'Typed'), { unsaved: true })
  expect(titles()).toEqual(['Saved', 'Typed'])
})
