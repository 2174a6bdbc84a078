// @vitest-environment happy-dom
import { activate } from '@inkpath/overlay/session/internal'
import { at, connectPreview, set } from '@inkpath/studio-bridge'
import { pageStateOf } from '@inkpath/studio-bridge/internal'
import { act } from 'react'
import { createRoot } from 'react-dom/client'
import { expect, onTestFinished, test, vi } from 'vitest'
import { useOptimistic } from './use-optimistic.js'

globalThis.IS_REACT_ACT_ENVIRONMENT = true

async function setUp(reducer) {
  vi.useFakeTimers()
  window.opener = { postMessage() {} }
  let studio
  const request = {
    load: async ({ id }) => ({ id, value: { title: 'loaded' }, revision: 0 }),
    mutate: () => new Promise(() => {}),
  }
  const adapter = { name: 'test', connect: (host) => ((studio = host), { receive() {}, request }) }
  const site = { refresh: vi.fn() }
  const connection = connectPreview({ adapter, ...site })
  studio.setStatus({ state: 'connected' }, ['snapshots', 'mutations'])
  const pageState = pageStateOf(connection)
  const { store } = pageState
  const deactivate = activate({ pageState, controller: { connection } })
  const page = document.createElement('div')
  const root = createRoot(page)
  const Title = ({ title }) => useOptimistic(title, reducer)
  const render = (title, key) => act(() => root.render(<Title key={key} title={title} />))
  onTestFinished(() => {
    act(() => root.unmount())
    deactivate()
    connection.destroy()
    sessionStorage.clear()
    vi.useRealTimers()
    vi.restoreAllMocks()
  })
  await render('served')
  await act(() => Promise.all(['a', 'b'].map((id) => store.getDocument(id).getSnapshot())))
  let revision = 0
  const change = (id, value, more) =>
    act(() => studio.emit('snapshot', { id, value, revision: ++revision, ...more }))
  const wait = () => act(() => vi.advanceTimersByTimeAsync(60_000))
  const refresh = () => act(() => connection.refresh())
  const query = {
    documents: () => [{ id: 'a' }],
    showsPublished: () => false,
    isStuck: () => false,
    rendered: new WeakMap(),
  }
  const runQuery = () =>
    act(() => {
      pageState.freshness.liveQueries.add(query)
      pageState.freshness.beginQuery(query)()
    })
  return { page, store, site, connection, render, change, wait, refresh, runQuery }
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
  const { page, site, change, render, wait, refresh } = await setUp(takeTitle)
  await change('a', { title: 'typed' })
  await wait()
  expect(page.textContent).toBe('typed')
  await render('stale')
  expect(page.textContent).toBe('typed')
  await render('typed, as served')
  vi.spyOn(console, 'error').mockImplementationOnce(() => {})
  site.refresh.mockRejectedValueOnce(new Error('offline'))
  await refresh()
  await wait()
  expect(page.textContent).toBe('typed')
  await refresh()
  expect(page.textContent).toBe('typed, as served')
})

test("a live query's run gives way to new values, but not to a copy of the old", async () => {
  const { page, change, render, runQuery } = await setUp(takeTitle)
  await render(['served'])
  await runQuery()
  await change('a', { title: 'typed' })
  await runQuery()
  await render(['served'])
  expect(page.textContent).toBe('typed')
  await render(['typed, as queried'])
  expect(page.textContent).toBe('typed, as queried')
})

test("a live query's run does not give way to the site's older refresh", async () => {
  const { page, site, connection, change, render, refresh, runQuery } = await setUp(takeTitle)
  await runQuery()
  await change('a', { title: 'first' })
  let finish
  site.refresh.mockReturnValueOnce(new Promise((resolve) => (finish = resolve)))
  await act(async () => void connection.refresh())
  await change('a', { title: 'second' })
  await runQuery()
  await render('first')
  await act(async () => finish())
  expect(page.textContent).toBe('second')
  await render('second, as served')
  await refresh()
  expect(page.textContent).toBe('second, as served')
})

test('a component that mounts later gets the edits that the page has yet to render', async () => {
  const { page, site, connection, change, render } = await setUp(takeTitle)
  await change('a', { title: 'typed' }, { unsaved: true })
  await render('served', 'second')
  expect(page.textContent).toBe('typed')
  await change('a', { title: 'typed' })
  let finish
  site.refresh.mockReturnValueOnce(new Promise((resolve) => (finish = resolve)))
  await act(async () => void connection.refresh())
  await render('typed, as served', 'mounted by the refresh')
  await act(async () => finish())
  expect(page.textContent).toBe('typed, as served')
  await render('typed, as served', 'mounted after it')
  expect(page.textContent).toBe('typed, as served')
})

test('an unsaved edit never gives way', async () => {
  const { page, store, render, wait, refresh } = await setUp(takeTitle)
  await act(() => store.getDocument('a').patch([at('title', set('unsaved'))]))
  await refresh()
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
