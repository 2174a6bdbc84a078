// @vitest-environment happy-dom
import { at, createDocumentStore, set } from '@inkpath/studio-bridge'
import { act } from 'react'
import { createRoot } from 'react-dom/client'
import { expect, onTestFinished, test, vi } from 'vitest'
import { activate } from '../session/active-session.js'
import { useOptimistic } from './use-optimistic.js'

globalThis.IS_REACT_ACT_ENVIRONMENT = true

async function setUp(reducer) {
  vi.useFakeTimers()
  let push
  const store = createDocumentStore({
    load: async ({ id }) => ({ id, value: { title: 'loaded' }, revision: 0 }),
    save: () => new Promise(() => {}),
    subscribe: (listener) => ((push = listener), () => {}),
  })
  const connection = { on: () => () => {}, latest: () => undefined }
  const deactivate = activate({ store, controller: { connection } })
  const page = document.createElement('div')
  const root = createRoot(page)
  const Title = ({ title }) => useOptimistic(title, reducer)
  const render = (title) => act(() => root.render(<Title title={title} />))
  onTestFinished(() => {
    act(() => root.unmount())
    deactivate()
    store.destroy()
    vi.useRealTimers()
  })
  await render('served')
  await act(() => Promise.all(['a', 'b'].map((id) => store.getDocument(id).getSnapshot())))
  let revision = 0
  const change = (id, value) => act(() => push({ id, value, revision: ++revision }))
  const wait = () => act(() => vi.advanceTimersByTimeAsync(60_000))
  return { page, store, render, change, wait }
}

const takeTitle = (state, { document }) => document.title

test('reducers run in order, over the last change of each document', async () => {
  const { page, change } = await setUp([
    (state, { id, type, document }) => `${state} ${id}:${type}:${document.title}`,
    (state) => `${state};`,
  ])
  expect(page.textContent).toBe('served')
  await change('a', { title: 'one' })
  await change('b', null)
  await change('a', { title: 'two' })
  expect(page.textContent).toBe('served b:disappear:loaded; a:mutate:two;')
  await change('b', { title: 'back' })
  expect(page.textContent).toBe('served a:mutate:two; b:appear:back;')
})

test('an edit outlasts a stale refresh, and gives way only to a refreshed page', async () => {
  const { page, change, render, wait } = await setUp(takeTitle)
  await change('a', { title: 'typed' })
  await wait()
  expect(page.textContent).toBe('typed')
  await render('stale')
  expect(page.textContent).toBe('typed')
  await render('typed, as served')
  await wait()
  expect(page.textContent).toBe('typed, as served')
})

test('an unsaved edit never gives way', async () => {
  const { page, store, render, wait } = await setUp(takeTitle)
  await act(() => store.getDocument('a').patch([at('title', set('unsaved'))]))
  await render('refreshed')
  await wait()
  expect(page.textContent).toBe('unsaved')
})

test('a reducer that throws is reported and skipped', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const { page, change } = await setUp([(state, { document }) => document.no.such, takeTitle])
  await change('a', { title: 'typed' })
  expect(page.textContent).toBe('typed')
  expect(logged.mock.calls).toEqual([[expect.stringContaining('useOptimistic'), expect.any(Error)]])
})
