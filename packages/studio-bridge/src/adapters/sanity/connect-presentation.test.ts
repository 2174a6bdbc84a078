// @vitest-environment happy-dom
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { sanity } from './index.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function connect(options) {
  const host = { post: vi.fn(), emit: vi.fn(), setStatus: vi.fn() }
  const link = sanity(options).connect(host)
  const envelope = {
    domain: 'sanity/channels',
    from: 'presentation',
    to: 'overlays',
    connectionId: 'c1',
  }
  return {
    host,
    link,
    receive: (type, data, rest) => link.receive({ ...envelope, id: 'm1', type, data, ...rest }),
    posted: () => host.post.mock.calls.map(([message]) => message),
    status: () => host.setStatus.mock.lastCall?.[0],
  }
}

test('answers in the dialect on the wire a message that Sanity’s own listener has renamed', () => {
  const { link, posted } = connect()
  const renamed = { domain: 'sanity/comlink', to: 'visual-editing', channelId: 'c2' }
  link.receive({ ...renamed, from: 'presentation', type: 'comlink/handshake/syn' })
  expect(posted().at(-1)).toMatchObject({
    domain: 'sanity/channels',
    from: 'overlays',
    type: 'handshake/syn-ack',
    connectionId: 'c2',
    data: { id: 'c2' },
  })
})

test('reports a Studio that never answers, falls silent, or comes back', async () => {
  const { receive, status } = connect()
  await vi.advanceTimersByTimeAsync(10_000)
  expect(status()).toMatchObject({ diagnosis: { code: 'no-studio' } })
  receive('handshake/ack')
  expect(status()).toEqual({ state: 'connected' })
  await vi.advanceTimersByTimeAsync(16_000)
  expect(status()).toMatchObject({ state: 'disconnected', diagnosis: { code: 'lost' } })
  receive('channel/heartbeat')
  expect(status()).toEqual({ state: 'connected' })
})

test('tells its origin to a Studio that cannot connect', () => {
  const { link, posted } = connect()
  link.receive({ domain: 'sanity/channels', from: 'presentation', type: 'presentation/status' })
  expect(posted().at(-1)).toMatchObject({
    type: 'visual-editing/status',
    data: { origin: location.origin },
  })
})

test("joins the loaders' channel only while there is a query, and repeats the query", async () => {
  const { link, receive, posted } = connect({ projectId: 'p1', dataset: 'd' })
  const fromLoaders = () => posted().filter(({ from }) => from === 'loaders')
  receive('presentation/perspective', { perspective: 'drafts' })
  receive('handshake/syn', {}, { to: 'loaders' })
  expect(fromLoaders()).toEqual([])

  link.send.listen({ id: 'q', query: '*' })
  link.send.listen({ id: 'q', query: '*' })
  await vi.advanceTimersByTimeAsync(10_000)
  const [first, ...repeats] = fromLoaders().map(({ data }) => data)
  expect(first).toMatchObject({
    query: '*',
    projectId: 'p1',
    perspective: 'drafts',
    heartbeat: 20_000,
  })
  expect(repeats).toEqual([first])
})

test('hands over the first view too, and refreshes only if the site may have had another', async () => {
  async function openPage(perspective) {
    const onViewChange = vi.fn()
    const { host, link, receive } = connect({ onViewChange })
    receive('presentation/perspective', { perspective })
    await vi.advanceTimersByTimeAsync(0)
    link.close()
    expect(onViewChange.mock.calls).toEqual([[{ perspective }]])
    return host.emit.mock.calls.some(([type]) => type === 'update')
  }
  expect([await openPage('published'), await openPage('published')]).toEqual([true, false])
  expect([await openPage(['drafts']), await openPage(['drafts'])]).toEqual([true, false])
  // What a new tab finds, and then one whose neighbour has stored another view.
  for (const storage of [sessionStorage, localStorage]) {
    storage.clear()
    expect([await openPage(['drafts']), await openPage(['drafts'])]).toEqual([true, false])
  }
})

test('refuses a liveEdit that is no list of types', () => {
  for (const liveEdit of [true, 'notice', [1]]) expect(() => sanity({ liveEdit })).toThrow('types')
})

test('ignores malformed messages, and leaves no timer when closed', () => {
  const { host, link, receive } = connect()
  for (const message of [null, 'text', [], { type: 'handshake/syn' }]) link.receive(message)
  for (const name of [
    'focus',
    'navigate',
    'perspective',
    'schema',
    'preview-snapshots',
    'shared-state',
    'snapshot-event',
  ]) {
    for (const data of [
      undefined,
      {},
      { id: 1, url: 1, schema: [1], snapshots: 1, key: 1, event: 1 },
    ]) {
      receive(`presentation/${name}`, data)
    }
  }
  expect(host.emit).not.toHaveBeenCalled()
  link.close()
  expect(vi.getTimerCount()).toBe(0)
})
