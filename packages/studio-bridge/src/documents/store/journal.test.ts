// @vitest-environment happy-dom
import { beforeEach, expect, test, vi } from 'vitest'
import { at, editText, inc } from '../patches/index.js'
import { createCms, openStore, pass, title } from './cms.test.fixture.js'

beforeEach(() => {
  vi.useFakeTimers()
  sessionStorage.clear()
})

const more = [at('count', inc())]
const open = (cms) => openStore(cms, { storage: sessionStorage })

function reload(cms) {
  vi.clearAllTimers()
  cms.hangUp()
  return open(cms)
}

test('an edit that was saved but not acknowledged is neither shown nor saved twice', async () => {
  const { cms, home } = await open()
  await home.patch(more)
  cms.apply()
  const next = await reload(cms)
  expect(next.home.get('count')).toBe(1)
  await cms.answerAll()
  expect([next.home.get('count'), cms.value().count]).toEqual([1, 1])
  expect(sessionStorage).toHaveLength(0)
})

test.each([
  ['lost', () => {}],
  ['saved with no reply', (cms) => cms.apply()],
])('typing that was %s shows once after a reload, before any answer', async (_, happen) => {
  const { cms, home } = await open(Object.assign(createCms(), { mergesText: true }))
  await home.patch([at('title', editText('Home', 'Home port'))])
  happen(cms)
  const next = await reload(cms)
  expect(next.home.get('title')).toBe('Home port')
  await cms.answerAll()
  expect([next.home.get('title'), cms.value().title]).toEqual(['Home port', 'Home port'])
})

test('debounced edits are saved, and uncommitted ones still wait', async () => {
  const { cms, store, home } = await open()
  const about = { id: 'about', type: 'page', locale: 'de' }
  await store.getDocument(about).patch(more, { commit: { debounce: 300 } })
  await home.patch(more, { commit: false })
  cms.load.mockClear()
  const next = await reload(cms)
  await cms.answerAll()
  expect(cms.load).toHaveBeenCalledWith(about)
  expect([cms.read(about).value.count, cms.value().count]).toEqual([1, 0])
  expect([next.home.get('count'), next.store.state.saving]).toEqual([1, 'unsaved'])
})

test('a refusal is kept until it is dismissed', async () => {
  const { cms, store, home } = await open()
  await home.patch(title('Typed'))
  await cms.refuse()
  const next = await reload(cms)
  expect(next.store.state.refused).toEqual(store.state.refused)
  next.store.dismiss(next.store.state.refused[0])
  expect((await reload(cms)).store.state.refused).toEqual([])
})

test('two frames that share a storage lose and repeat nothing', async () => {
  const { cms, home } = await open()
  await home.patch(more, { commit: { debounce: 300 } })
  await open(cms)
  await home.patch(more, { commit: { debounce: 300 } })
  await pass(300)
  await cms.answerAll()
  expect(cms.value().count).toBe(2)
  expect(sessionStorage).toHaveLength(0)
})

test('a store that replaces a destroyed one finishes its saves', async () => {
  const { cms, store, home } = await open()
  await home.patch(more)
  await home.patch(more, { commit: { debounce: 300 } })
  store.destroy()
  await cms.fail()
  const next = await open(cms)
  await cms.answerAll()
  expect([next.home.get('count'), cms.value().count]).toEqual([2, 2])
})

test("ignores garbled entries, and leaves other stores' and the site's", async () => {
  sessionStorage.setItem('inkpath:edits:documents:1', '{')
  sessionStorage.setItem('inkpath:edits:documents:2', '{"edits":[{}],"refused":[]}')
  sessionStorage.setItem('inkpath:edits:preview:3', '{}')
  sessionStorage.setItem('cart', '[]')
  const { store } = await open()
  expect(store.state.saving).toBe('saved')
  expect(sessionStorage).toHaveLength(2)
})

test('works from memory when the storage throws', async () => {
  const storage = new Proxy({}, { get: () => JSON.parse('{') })
  const { cms, home } = await openStore(createCms(), { storage })
  await home.patch(more)
  await cms.answerAll()
  expect(cms.value().count).toBe(1)
})
