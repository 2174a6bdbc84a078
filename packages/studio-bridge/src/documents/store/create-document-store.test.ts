import { beforeEach, expect, test, vi } from 'vitest'
import { append, at, inc, move, prepend, set } from '../patches/index.js'
import { BridgeError } from '../../protocol/failures.js'
import { createCms, openStore, pass, title } from './cms.test.fixture.js'
import { createDocumentStore } from './create-document-store.js'

beforeEach(() => void vi.useFakeTimers())

test('loads on demand, once for each id and locale', async () => {
  const cms = createCms()
  const store = createDocumentStore(cms)
  expect(cms.load).not.toHaveBeenCalled()
  const home = store.getDocument({ id: 'home', type: 'page', path: 'title' })
  expect(home.get('title')).toBeUndefined()
  expect(store.getDocument('home')).toBe(home)
  expect(await home.getSnapshot()).toEqual(cms.value())
  expect(cms.load.mock.calls).toEqual([[{ id: 'home', type: 'page' }]])
})

test('shows an edit before the call returns, in that document and locale only', async () => {
  const { store, home } = await openStore()
  const others = [{ id: 'about' }, { id: 'home', locale: 'de' }].map(store.getDocument)
  await pass()
  void home.patch(title('New'))
  expect([home, ...others].map((handle) => handle.get('title'))).toEqual(['New', 'Home', 'Home'])
})

test('ten quick calls that each read the value all count, even before it has loaded', async () => {
  const cms = createCms()
  const home = createDocumentStore(cms).getDocument('home')
  for (let click = 0; click < 10; click++) {
    void home.patch(async ({ getSnapshot }) => title(`${(await getSnapshot()).title}!`))
  }
  const committed = home.commit()
  await cms.answerAll()
  await committed
  expect(cms.value().title).toBe('Home!!!!!!!!!!')
})

test('a call that throws or is malformed stops no later one', async () => {
  const { store, home } = await openStore()
  const failed = home.patch(() => Promise.reject(new Error('Oops')))
  const malformed = home.patch([{ path: ['a'], op: { type: 'upsert' } }])
  const next = home.patch(title('New'))
  await Promise.all([
    expect(failed).rejects.toThrow('Oops'),
    expect(malformed).rejects.toThrow('"upsert"'),
    next,
  ])
  expect(home.get('title')).toBe('New')
  expect(store.state.refused).toEqual([])
})

test('saves debounced edits as one transaction after the pause', async () => {
  const { cms, store, home } = await openStore()
  for (const text of ['N', 'Ne', 'New']) {
    await home.patch(title(text), { commit: { debounce: 300 } })
    await pass(299)
  }
  expect([cms.sent(), store.state.saving]).toEqual([[], 'unsaved'])
  await pass(1)
  expect(cms.sent()).toMatchObject([{ mutations: [{ patches: title('New') }] }])
  expect(store.state).toMatchObject({ saving: 'saving', pending: [{ id: 'home' }] })
  await cms.answer()
  expect(store.state).toMatchObject({ saving: 'saved', pending: [] })
})

test('uncommitted edits wait for commit(), and hold up no other document', async () => {
  const { cms, store, home } = await openStore()
  await home.patch(title('New'), { commit: false })
  await home.patch([at('count', inc())], { commit: false })
  await store.getDocument('about').patch(title('About'))
  await cms.answerAll()
  await pass(60_000)
  expect(cms.value().title).toBe('Home')
  const done = vi.fn()
  void home.commit().then(done)
  await pass()
  expect(done).not.toHaveBeenCalled()
  await cms.answer()
  expect(done).toHaveBeenCalled()
  expect(cms.value()).toMatchObject({ title: 'New', count: 1 })
})

test('keystrokes during a save outlive its reply and older snapshots, and share one save', async () => {
  const { cms, home } = await openStore()
  const old = cms.read({ id: 'home' })
  for (const text of ['N', 'Ne', 'New']) void home.patch(title(text))
  await cms.answer()
  expect(home.get('title')).toBe('New')
  await cms.answer()
  cms.announce(old)
  expect([home.get('title'), cms.value().title, cms.sent().length]).toEqual(['New', 'New', 2])
})

test("rebases on others' changes, and keeps the identity of what they left alone", async () => {
  const { cms, store, home } = await openStore()
  await home.patch([at('count', inc())], { commit: false })
  const before = home.get()
  const heard = vi.fn()
  store.onChange(heard)
  cms.other(at('count', set(10)), at('rows', move(0, 'after', -1)))
  expect(home.get('count')).toBe(11)
  expect(home.get('tags')).toBe(before.tags)
  expect(home.get('rows[-1]')).toBe(before.rows[0])
  const { state } = store
  cms.announce(cms.read({ id: 'home' }))
  expect(heard.mock.calls).toEqual([
    [{ document: { id: 'home' }, previous: before, value: home.get() }],
  ])
  expect(store.state).toBe(state)
})

test('a snapshot that overtakes its acknowledgement does not show the edit twice', async () => {
  const { cms, home } = await openStore()
  await home.patch([at('count', inc())])
  cms.apply()
  cms.other(...title('Theirs'))
  expect(home.get('count')).toBe(1)
  cms.announce({ ...cms.read({ id: 'home' }), includes: [cms.sent()[0].id] })
  expect(home.get()).toMatchObject({ count: 1, title: 'Theirs' })
  await cms.answer()
  expect(home.get('count')).toBe(1)
})

test('repeats a failed or hanging save under the same id', async () => {
  const { cms, store, home } = await openStore()
  await home.patch([at('tags', append('z'))])
  cms.apply()
  await cms.fail()
  expect(store.state).toMatchObject({ saving: 'offline', error: 'Failed to fetch' })
  await pass(500)
  cms.hangUp()
  await pass(30_001)
  await cms.answer()
  const [first, ...repeats] = cms.sent()
  expect(repeats).toEqual(Array(2).fill({ ...first, retry: true }))
  expect([home.get('tags'), store.state.saving]).toEqual([['x', 'y', 'z'], 'saved'])
})

test('resync loads again and resends at once', async () => {
  const { cms, home } = await openStore()
  await home.patch(title('New'))
  await cms.fail()
  cms.resync()
  expect([cms.load.mock.calls.length, cms.sent().length]).toEqual([2, 2])
})

test('asks for the document when a save answers without it', async () => {
  const { cms, store, home } = await openStore()
  cms.save.mockImplementation(async () => {
    cms.load.mockResolvedValue({ id: 'home', value: { title: 'Trimmed' }, revision: 2 })
  })
  await home.patch(title(' Trimmed '))
  await home.commit()
  expect([home.get('title'), store.state.saving]).toEqual(['Trimmed', 'saved'])
})

test('applies mutations to several documents whole or not at all', async () => {
  const { cms, store, home } = await openStore()
  const mutations = (id) => ['home', id].map((id) => ({ type: 'patch', id, patches: title('New') }))
  await expect(store.mutate(mutations('missing'))).rejects.toThrow('"missing" does not exist')
  expect(home.get('title')).toBe('Home')
  await store.mutate(mutations('about'))
  expect(cms.sent()).toMatchObject([{ mutations: mutations('about') }])
  await cms.refuse()
  expect([home.get('title'), store.getDocument('about').get('title')]).toEqual(['Home', 'Home'])
})

test('tries a failed load again, and gives up on a refused or malformed one', async () => {
  const cms = createCms()
  const store = createDocumentStore(cms)
  cms.load.mockRejectedValueOnce(new TypeError('Failed to fetch'))
  const home = store.getDocument('home')
  await pass(500)
  expect(home.get('title')).toBe('Home')

  cms.load.mockRejectedValue(new BridgeError('refused', 'Not yours.'))
  await expect(store.getDocument('secret').patch(title('Typed'))).rejects.toThrow('Not yours.')
  expect(store.state.refused).toMatchObject([{ message: 'Not yours.' }])
  cms.load.mockResolvedValue({ title: 'No snapshot' })
  await expect(store.getDocument('odd').getSnapshot()).rejects.toThrow('numeric revision')
})

test('listeners hear changes in order, though one edits and another throws', async () => {
  const { store, home } = await openStore()
  const error = vi.spyOn(console, 'error').mockImplementation(() => {})
  const heard = []
  store.onChange(({ value }) => value.title === 'A' && home.patch(title('B')))
  store.onChange(() => JSON.parse('{'))
  store.onChange(({ previous, value }) => heard.push(`${previous.title}>${value.title}`))
  await home.patch(title('A'))
  expect(heard).toEqual(['Home>A', 'A>B'])
  expect(error).toHaveBeenCalledTimes(2)
  error.mockRestore()
})

test('destroy still saves what was debounced, then takes nothing more', async () => {
  const { cms, store, home } = await openStore()
  await home.patch(title('New'), { commit: { debounce: 300 } })
  store.destroy()
  await cms.answer()
  expect(cms.value().title).toBe('New')
  await expect(home.patch(title('Late'))).rejects.toThrow('destroyed')
})

test('destroy ends the repeats, and those who waited for them', async () => {
  const { cms, store, home } = await openStore()
  await home.patch(title('New'))
  const waited = expect(home.commit()).rejects.toMatchObject({ code: 'unavailable' })
  await cms.fail()
  store.destroy()
  await pass(60_000)
  await waited
  expect(cms.sent()).toHaveLength(1)
})

test('typing into an item that was put in during the same pause is saved', async () => {
  const { cms, store, home } = await openStore()
  void home.patch([at('blocks', set([{ text: 'One' }]))])
  await cms.answerAll()
  const typing = { commit: { debounce: 300 }, group: 'typing' }
  void home.patch([at('blocks', prepend([{ text: '' }]))], typing)
  void home.patch([at('blocks[0].text', set('7'))], typing)
  await pass(300)
  await cms.answerAll()
  expect(store.state.refused).toEqual([])
  expect(cms.value().blocks).toEqual([{ text: '7' }, { text: 'One' }])
})
