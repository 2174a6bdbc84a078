// @vitest-environment happy-dom
import { documentKey } from '@inkpath/stega-encoder/internal'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import {
  append,
  applyPatches,
  assign,
  at,
  prepend,
  remove,
  set,
  truncate,
  unset,
} from '../documents/patches/index.js'
import { startDraft } from '../documents/draft.js'
import { connectPreview } from '../preview/connect-preview.js'
import { pageStateOf } from './page-state.js'

const pass = (ms = 1000) => vi.advanceTimersByTimeAsync(ms)
const post = { id: 'post', type: 'post' }
const text = (more) => ({ type: 'objectField', value: { type: 'string' }, ...more })
const types = [{ type: 'document', name: 'post', fields: { code: text({ readOnly: true }) } }]

/** A page that shows one post, and a studio that the test plays through an adapter. */
async function setUp() {
  const cms = { value: { title: 'Tides', code: 'T', tags: ['sea', 'night', 'boats'] }, revision: 0 }
  const snapshot = () => ({ id: 'post', value: cms.value, revision: ++cms.revision })
  const request = {
    load: async () => snapshot(),
    async mutate({ mutations }) {
      cms.value = applyPatches(cms.value, mutations[0].patches)
      return [snapshot()]
    },
  }
  let studio
  const adapter = { name: 'test', connect: (host) => ((studio = host), { receive() {}, request }) }
  const refresh = vi.fn()
  const connection = connectPreview({ adapter, refresh })
  onTestFinished(connection.destroy)
  studio.setStatus({ state: 'connected' }, ['snapshots', 'mutations'])
  studio.emit('schema', { types })
  connection.send('documents', { documents: [post] })
  const page = pageStateOf(connection)
  const handle = page.store.getDocument(post)
  await handle.getSnapshot()
  const patch = (path, operation, options) => handle.patch([at(path, operation)], options)
  return { ...page, cms, studio, connection, refresh, handle, patch }
}

beforeEach(() => {
  vi.useFakeTimers()
  sessionStorage.clear()
  vi.spyOn(console, 'error').mockImplementation(() => {})
  window.opener = { postMessage() {} }
})
afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

test("it knows a field's saved and unsaved value, whichever end typed it", async () => {
  const { values, studio, cms, handle, patch } = await setUp()
  const title = { ...post, path: 'title' }
  const savedTitle = () => values.documents.get(documentKey(post))?.saved?.value?.title
  const known = () => [savedTitle(), values.latest(title), values.isSaved(post)]
  await patch('title', set('Ebb'), { commit: false })
  expect(known()).toEqual(['Tides', 'Ebb', false])
  await handle.commit()
  expect(known()).toEqual(['Ebb', 'Ebb', true])
  const value = { ...cms.value, title: 'Flow' }
  studio.emit('snapshot', { id: 'post', value, revision: 10, unsaved: true })
  expect(known()).toEqual(['Ebb', 'Flow', false])
  studio.emit('snapshot', { id: 'post', value, revision: 11 })
  expect(known()).toEqual(['Flow', 'Flow', true])
})

test('a change of order needs one refresh, which waits for the save', async () => {
  const { freshness, refresh, handle, patch } = await setUp()
  let finish
  refresh.mockReturnValue(new Promise((resolve) => (finish = resolve)))
  await patch('tags', remove(0), { commit: false })
  await pass()
  expect([freshness.refresh, refresh.mock.calls]).toEqual(['needed', []])
  await handle.commit()
  await pass()
  expect([freshness.refresh, freshness.hasRendered(post)]).toEqual(['running', false])
  finish()
  await pass()
  expect([freshness.refresh, freshness.hasRendered(post)]).toEqual(['done', true])
  expect(refresh.mock.calls).toEqual([[{ source: 'mutation', document: post }]])
})

test.each([
  ['fails', () => Promise.reject(new Error('offline'))],
  ['never ends', () => new Promise(() => {})],
])('after a refresh that %s, no index is written until one succeeds', async (_, failure) => {
  const { freshness, connection, refresh, cms, patch } = await setUp()
  refresh.mockImplementationOnce(failure)
  await patch('tags', remove(0))
  await pass(60_000)
  expect([freshness.refresh, refresh.mock.calls.length]).toEqual(['failed', 1])
  await expect(patch('tags', remove(1))).rejects.toThrow('The list has changed')
  await expect(patch('tags[1]', set('day'))).rejects.toThrow('The list has changed')
  await connection.refresh()
  await patch('tags', remove(0))
  await pass()
  expect(cms.value.tags).toEqual(['boats'])
})

test('a refresh that began before the save does not count', async () => {
  const { guard, connection, patch } = await setUp()
  await patch('tags', remove(1), { commit: false })
  await connection.refresh()
  const obstacles = [0, 1].map((index) => guard.obstacleTo(post, ['tags', index]))
  expect(obstacles).toEqual([undefined, 'listChanged'])
})

test('in a stale page, only a draft that began before the shift may write', async () => {
  const { store, connection, cms, patch } = await setUp()
  const start = () => startDraft(store, { document: post, path: 'tags[1]', show() {} })
  connection.holdRefresh()
  const early = start()
  await patch('tags', prepend('new'))
  start().change('late')
  early.change('nights')
  await pass()
  expect(cms.value.tags).toEqual(['new', 'sea', 'nights', 'boats'])
  expect(store.state.refused).toMatchObject([{ obstacle: 'listChanged' }])
})

test('no typing begins while the default reload is on its way', async () => {
  const { guard, connection, refresh } = await setUp()
  vi.spyOn(location, 'reload').mockImplementation(() => {})
  refresh.mockReturnValue(false)
  const obstacle = () => guard.obstacleToTyping(post, ['title'])
  window.dispatchEvent(new MouseEvent('pointerdown', { buttons: 1 }))
  connection.refresh()
  await pass()
  expect(obstacle()).toBeUndefined()
  window.dispatchEvent(new MouseEvent('pointerup'))
  await pass()
  expect(obstacle()).toBe('reloading')
  await pass(30_000)
  expect(obstacle()).toBeUndefined()
})

test('the ends of a shifted list can still be added to', async () => {
  const { handle, patch } = await setUp()
  for (const operation of [remove(0), prepend('a'), append('z')]) await patch('tags', operation)
  expect(handle.get('tags')).toEqual(['a', 'night', 'boats', 'z'])
})

test('an index from the end is refused in a shifted list, as is a range that reaches the shift', async () => {
  const { handle, patch } = await setUp()
  await patch('tags', append('unseen'))
  await expect(patch('tags[-1]', set('day'))).rejects.toThrow('The list has changed')
  for (const operation of [remove(-1), remove(-4), truncate(-1), truncate(0, -1), truncate(0, 4)]) {
    await expect(patch('tags', operation)).rejects.toThrow('The list has changed')
  }
  await pass()
  await patch('tags', remove(-1))
  expect(handle.get('tags')).toEqual(['sea', 'night', 'boats'])
})

test('no writer gets past a read-only field or the published view', async () => {
  const { store, studio, cms, patch } = await setUp()
  await expect(patch('code', set('X'))).rejects.toThrow('read-only')
  await expect(patch('', assign({ code: 'X' }))).rejects.toThrow('read-only')
  await patch('title', set('Ebb'))
  studio.emit('perspective', { perspective: 'published' })
  await expect(patch('title', set('Flow'))).rejects.toThrow('published')
  store.undo()
  await pass()
  expect(cms.value).toMatchObject({ code: 'T', title: 'Ebb' })
  const obstacles = store.state.refused.map(({ obstacle }) => obstacle)
  expect(obstacles).toEqual(['readOnly', 'readOnly', 'published'])
})

test("a manual refresh that merges with a save's stays manual", async () => {
  const { connection, refresh } = await setUp()
  const release = connection.holdRefresh()
  connection.refresh({ source: 'manual' })
  connection.refresh({ source: 'mutation', document: post })
  release()
  expect(refresh.mock.calls).toEqual([[{ source: 'manual' }]])
})

test('a change that text shows is confirmed by one refresh, once editing rests', async () => {
  const { connection, refresh, patch } = await setUp()
  for (const title of ['E', 'Eb', 'Ebb']) await patch('title', set(title)).then(() => pass(700))
  const release = connection.holdRefresh()
  await pass(5000)
  release()
  window.dispatchEvent(new MouseEvent('pointerdown', { buttons: 1 }))
  await pass(5000)
  expect(refresh).not.toHaveBeenCalled()
  window.dispatchEvent(new MouseEvent('pointerup'))
  await pass(60_000)
  expect(refresh.mock.calls).toEqual([[{ source: 'mutation', document: post }]])
})

test('no index is written while published content stands in for the draft', async () => {
  const { guard, studio, refresh } = await setUp()
  studio.emit('perspective', { perspective: 'published' })
  await vi.dynamicImportSettled()
  await pass()
  refresh.mockRejectedValueOnce(new Error('offline'))
  studio.emit('perspective', { perspective: 'drafts' })
  await pass()
  expect(guard.obstacleTo(post, ['tags', 0])).toBe('listChanged')
  studio.emit('update', {})
  await pass()
  expect(guard.obstacleTo(post, ['tags', 0])).toBeUndefined()
})

test('a document that changed while it was away is locked and refreshed on its return', async () => {
  const { guard, connection, refresh, patch } = await setUp()
  connection.send('documents', { documents: [] })
  await patch('tags', remove(0))
  await pass()
  refresh.mockClear()
  expect(guard.obstacleTo(post, ['tags', 0])).toBeUndefined()
  connection.send('documents', { documents: [post] })
  expect(guard.obstacleTo(post, ['tags', 0])).toBe('listChanged')
  await pass(60_000)
  expect([guard.obstacleTo(post, ['tags', 0]), refresh.mock.calls.length]).toEqual([undefined, 1])
})

test('a read-only field goes with its array item, but not with its object', async () => {
  const { studio, cms, patch } = await setUp()
  const box = { type: 'object', fields: types[0].fields }
  const list = { type: 'array', of: { type: 'arrayItem', value: box } }
  const fields = { meta: text({ value: box }), rows: text({ value: list }) }
  studio.emit('schema', { types: [{ ...types[0], fields }] })
  cms.value = { meta: { code: 'M' }, rows: [{ code: 'R' }] }
  studio.emit('snapshot', { id: 'post', value: cms.value, revision: ++cms.revision })
  await pass()
  for (const operation of [unset(), set(null)]) {
    await expect(patch('meta', operation)).rejects.toThrow('read-only')
  }
  await patch('rows[0]', unset())
  await pass()
  expect(cms.value).toEqual({ meta: { code: 'M' }, rows: [] })
})

test('a read-only field moves with its item, but cannot change on the way', async () => {
  const { studio, cms, handle, patch } = await setUp()
  const box = { type: 'object', fields: types[0].fields }
  const rows = text({ value: { type: 'array', of: { type: 'arrayItem', value: box } } })
  studio.emit('schema', { types: [{ ...types[0], fields: { rows } }] })
  const [a, b] = ['a', 'b'].map((_key) => ({ _key, code: _key }))
  cms.value = { rows: [a, b] }
  studio.emit('snapshot', { id: 'post', value: cms.value, revision: ++cms.revision })
  await pass()
  const changed = { ...a, code: 'X' }
  const putBack = [at('rows', remove({ _key: 'a' })), at('rows', append([changed]))]
  await expect(handle.patch(putBack)).rejects.toThrow('read-only')
  await expect(patch('rows', set([b, changed]))).rejects.toThrow('read-only')
  await patch('rows', set([b, a]))
  expect(handle.get('rows')).toEqual([b, a])
})
