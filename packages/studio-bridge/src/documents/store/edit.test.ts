import { beforeEach, expect, test, vi } from 'vitest'
import { at, inc, remove, set } from '../patches/index.js'
import { openStore, pass } from './cms.test.fixture.js'

beforeEach(() => void vi.useFakeTimers())

const typed = (text) => [at('rows[_key=="b"].text', set(text))]
const removeB = at('rows', remove({ _key: 'b' }))
const recoverable = ({ state }) =>
  state.refused.map(({ transaction }) => transaction.mutations[0].patches[0].op.value)

test('a refused edit is rolled back alone, and can be tried again', async () => {
  const { cms, store, home } = await openStore()
  await home.patch(typed('Typed'))
  const committed = expect(home.commit()).rejects.toThrow('Not allowed.')
  await home.patch([at('count', inc())])
  await cms.refuse()
  await committed
  expect([home.get('rows[1].text'), home.get('count')]).toEqual(['b', 1])

  const [refused] = store.state.refused
  expect(refused.message).toBe('Not allowed.')
  await store.mutate(refused.transaction.mutations)
  store.dismiss(refused)
  await cms.answerAll()
  expect([cms.value().rows[1].text, store.state.refused]).toEqual(['Typed', []])
})

test('an unsent edit whose item someone removes is refused, not sent', async () => {
  const { cms, store, home } = await openStore()
  await home.patch(typed('Typed'), { commit: { debounce: 300 } })
  cms.other(removeB)
  expect(store.state.refused[0].message).toMatch('rows[_key=="b"] does not exist')
  await pass(300)
  expect([cms.sent(), recoverable(store), store.state.canUndo]).toEqual([[], ['Typed'], false])
})

test('typing on into a removed item gives one refusal, but other text is never replaced', async () => {
  const { cms, store, home } = await openStore()
  cms.other(removeB)
  for (const text of ['T', 'Ty', 'Typed', 'Other']) {
    await expect(home.patch(typed(text))).rejects.toMatchObject({ code: 'refused' })
  }
  expect(recoverable(store)).toEqual(['Typed', 'Other'])
})

test('a submitted transaction keeps its id and is one undo step; repeats get the same outcome', async () => {
  const { cms, store, home } = await openStore()
  const [saved, refused] = ['saved', 'refused'].map((id) => ({
    id,
    mutations: [{ type: 'patch', id: 'home', patches: [at('count', inc())] }],
  }))
  const outcomes = Promise.allSettled([saved, saved, refused].map(store.submit))
  await cms.answer()
  await cms.refuse()
  expect((await outcomes).map(({ status }) => status)).toEqual([
    'fulfilled',
    'fulfilled',
    'rejected',
  ])
  await store.submit(saved)
  await expect(store.submit(refused)).rejects.toThrow('Not allowed.')
  expect(cms.sent()).toEqual([saved, refused])
  expect(home.get('count')).toBe(1)
  store.undo()
  expect([home.get('count'), store.state.canUndo]).toEqual([0, false])
})

test('only the source can refuse a transaction that may already be applied', async () => {
  const { cms, store } = await openStore()
  cms.other(removeB)
  const mutations = [{ type: 'patch', id: 'home', patches: [removeB] }]
  await expect(store.submit({ id: 'new', mutations })).rejects.toThrow('does not exist')
  void store.submit({ id: 'old', mutations, retry: true })
  expect(cms.sent()).toEqual([{ id: 'old', mutations, retry: true }])
})
