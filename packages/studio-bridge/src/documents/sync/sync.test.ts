import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { previewStore } from '../../page-state/page-state.js'
import { connectPreview } from '../../preview/connect-preview.js'
import { at, inc, remove, set } from '../patches/index.js'
import { openStore, pass, title } from '../store/cms.test.fixture.js'
import { createDocumentStore } from '../store/create-document-store.js'
import { gatherTyping } from './gather-typing.js'
import { serveDocuments } from './serve-documents.js'

beforeEach(() => {
  vi.useFakeTimers()
  const page = {
    parent: {},
    name: '',
    location: new URL('https://site.example'),
    document: {},
    performance: { getEntriesByType: () => [] },
  }
  vi.stubGlobal('window', Object.assign(new EventTarget(), page))
})
afterEach(() => vi.unstubAllGlobals())

const snapshot = (revision, value) => ({ id: 'home', revision, value })

/** Connects through an adapter that has nothing but these requests. */
function connect(request, capabilities = ['snapshots', 'mutations']) {
  let host
  const adapter = { name: 'test', connect: (given) => (host = given) && { receive() {}, request } }
  const connection = connectPreview({ adapter })
  const reconnect = (scope) => host.setStatus({ state: 'connected' }, capabilities, scope)
  reconnect()
  const push = (payload) => host.emit('snapshot', payload)
  const store = previewStore(connection)
  return { connection, store, home: store.getDocument('home'), push, reconnect }
}

async function connectToStudio(capabilities) {
  const studio = await openStore()
  const pushed = []
  const served = serveDocuments(studio.store, (payload) => {
    pushed.push(payload)
    preview.push(payload)
  })
  const preview = connect(served, capabilities)
  await pass()
  return { cms: studio.cms, studio, preview, served, pushed }
}

test("the studio's typing shows without the CMS, and is flagged until that has it", async () => {
  const { cms, studio, preview, pushed } = await connectToStudio()
  void studio.home.patch(title('Typed'), { commit: { debounce: 300 } })
  expect(preview.home.get('title')).toBe('Typed')
  await pass(300)
  await cms.answer()
  expect(pushed.map(({ unsaved }) => unsaved)).toEqual([true, undefined])
})

test('a document that loads with unsaved typing is reported as saved, then as typed', async () => {
  const { studio, preview, pushed } = await connectToStudio()
  const type = (text) => studio.store.getDocument('about').patch(title(text), { commit: false })
  const heard = []
  preview.store.onChange(({ previous, value }) => heard.push([previous, value]))
  await type('Ab')
  preview.store.getDocument('about')
  await pass()
  await type('About')
  expect(heard.map((values) => values.map((value) => value?.title))).toEqual([
    [undefined, 'Home'],
    ['Home', 'Ab'],
    ['Ab', 'About'],
  ])
  expect(heard[1][0].rows).toBe(heard[1][1].rows)
  expect(pushed.at(-1)).not.toHaveProperty('savedValue')
})

test('an edit shows in the form at once, and counts as saved only when it is', async () => {
  const { cms, studio, preview } = await connectToStudio()
  await preview.home.patch([at('count', inc())])
  await pass()
  expect([studio.home.get('count'), preview.store.state.saving]).toEqual([1, 'saving'])
  await studio.home.patch(title('Meanwhile'))
  expect(preview.home.get()).toMatchObject({ count: 1, title: 'Meanwhile' })
  await cms.answerAll()
  expect([preview.home.get('count'), preview.store.state.saving]).toEqual([1, 'saved'])
})

test("the CMS's refusal reaches the preview", async () => {
  const { cms, studio, preview } = await connectToStudio()
  await preview.home.patch(title('Typed'))
  await cms.refuse()
  expect(preview.store.state.refused).toMatchObject([{ message: 'Not allowed.' }])
  expect([preview.home.get('title'), studio.home.get('title')]).toEqual(['Home', 'Home'])
})

test('the studio lists the refused edit of a page with no storage, while it is gone', async () => {
  const { cms, studio, preview, served } = await connectToStudio([
    'snapshots',
    'mutations',
    'flush',
  ])
  const typing = gatherTyping(studio.store, served.save)
  const send = vi.spyOn(preview.connection, 'send').mockImplementation((type, report) => {
    if (type === 'unsaved') typing.unsaved(structuredClone(report))
  })
  await preview.home.patch(title('Typed'))
  await cms.refuse()
  expect(studio.store.state.refused).toEqual([])
  typing.onSession(undefined)
  await expect(typing.flush()).rejects.toThrow('Not allowed.')

  typing.unsaved(send.mock.calls.findLast(([type]) => type === 'unsaved')[1])
  expect(studio.store.state.refused).toEqual([])
  typing.onSession(undefined)
  await studio.store.retry(studio.store.state.refused[0])
  await cms.answerAll()
  expect([cms.value().title, studio.store.state.refused]).toEqual(['Typed', []])
})

test('the studio checks an index against the list that the preview counted it in', async () => {
  const { cms, served } = await connectToStudio()
  const lists = [{ id: 'home', path: ['tags'], items: ['x', 'y'] }]
  const mutations = [{ type: 'patch', id: 'home', patches: [at('tags', remove(0))] }]
  cms.other(at('tags', remove(0)))
  await expect(served.mutate({ id: 't', mutations, lists })).rejects.toThrow('list has changed')
})

test('the studio sends only what the present page has loaded, and checks its edits', async () => {
  const { studio, served, pushed } = await connectToStudio()
  await studio.store.getDocument('about').patch(title('Private'))
  served.reset()
  await studio.home.patch(title('Typed'))
  expect(pushed).toEqual([])
  const mutations = [{ type: 'patch', id: 'home', patches: [at(['__proto__', 'x'], set(1))] }]
  await expect(served.mutate({ id: 't', mutations })).rejects.toMatchObject({ code: 'refused' })
})

test('revisions may start over in each connection, where old replies no longer count', async () => {
  const loads = []
  const { home, push, reconnect } = connect({ load: () => new Promise((end) => loads.push(end)) })
  push(snapshot(50, { title: 'First studio' }))
  push(snapshot(49, { title: 'Late' }))
  expect(home.get('title')).toBe('First studio')
  reconnect()
  loads[0](snapshot(51, { title: 'Late' }))
  await pass()
  loads[1](snapshot(1, { title: 'Second studio' }))
  await pass()
  expect(home.get('title')).toBe('Second studio')
})

test('a studio that takes no edits refuses them, and the text is kept', async () => {
  const { store, home } = connect({ load: async () => snapshot(1, {}) }, ['snapshots'])
  await home.patch(title('Typed'))
  await pass()
  expect(store.state.refused).toMatchObject([{ message: expect.stringContaining('"mutations"') }])
})

test('a page that reconnects to another scope keeps its edits for the first', async () => {
  const mutate = vi.fn().mockRejectedValue(new Error('Down.'))
  const { store, home, reconnect } = connect({ load: async () => snapshot(1, {}), mutate })
  await home.patch(title('Typed'))
  await pass()
  mutate.mockReset().mockResolvedValue([snapshot(2, { title: 'Typed' })])
  reconnect('other')
  await pass(10_000)
  expect([home.get(), mutate.mock.calls]).toEqual([{}, []])
  expect(store.state).toMatchObject({ saving: 'saved', canUndo: false })
  reconnect()
  await pass()
  expect([home.get(), mutate.mock.calls.length]).toEqual([{ title: 'Typed' }, 1])
})

test('outside a studio nothing hangs', async () => {
  vi.unstubAllGlobals()
  const home = previewStore(connectPreview()).getDocument('home')
  await expect(home.getSnapshot()).rejects.toThrow('not open in a studio')
})

test('a connection has one store, which ends with it', async () => {
  const { connection, store, home } = connect({ load: async () => snapshot(1, {}) })
  expect(previewStore(connection)).toBe(store)
  await pass()
  connection.destroy()
  await expect(home.patch(title('Late'))).rejects.toThrow('destroyed')
})

test("an edit that waits in the CMS's form is unsaved in the page until that form saves", async () => {
  let report
  const held = { ...snapshot(2, { title: 'Typed' }), held: true, savedValue: { title: 'Home' } }
  const studio = createDocumentStore({
    load: async () => snapshot(1, { title: 'Home' }),
    save: async () => [held],
    subscribe: (listener) => ((report = listener), () => {}),
  })
  const served = serveDocuments(studio, (payload) => preview.push(payload))
  const preview = connect({ load: served.load, mutate: served.mutate })
  await preview.home.patch([at('title', set('Typed'))])
  await preview.store.flush()
  expect(preview.store.state).toMatchObject({ saving: 'unsaved', pending: [] })
  expect(await served.load({ id: 'home' })).toMatchObject({ savedValue: { title: 'Home' } })

  report(snapshot(3, { title: 'Typed' }))
  expect(preview.store.state.saving).toBe('saved')
})
