// @vitest-environment happy-dom
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { at, editText, inc, set, unset } from '../../documents/patches/index.js'
import { createChannel } from './channel.js'
import { createWriter } from './create-writer.js'
import { createSnapshots } from './snapshots.js'

beforeEach(() => {
  vi.useFakeTimers()
  sessionStorage.clear()
})
afterEach(() => void vi.useRealTimers())

const transaction = (...patches) => ({
  id: 'tx',
  mutations: [{ type: 'patch', id: 'home', patches }],
})
const increment = transaction(at('views', inc(1)))

/** A Studio in which writes wait in `writes` until the test lets them land. */
function createStudio(documents = { 'drafts.home': { _id: 'drafts.home', _rev: 'r1', views: 0 } }) {
  let channel
  const deliver = (message) =>
    channel.receive({ domain: 'sanity/channels', from: 'presentation', to: 'overlays', ...message })
  const reply = ({ id }, data = {}) => deliver({ type: 'channel/response', responseTo: id, data })

  function change(transactionId, values, { event = true } = {}) {
    const documentId = 'drafts.home'
    const old = documents[documentId]
    documents[documentId] = {
      ...(old ?? documents.home),
      ...values,
      _id: documentId,
      _rev: transactionId,
    }
    const data = { event: { type: 'mutation', documentId, transactionId, previousRev: old?._rev } }
    if (event) deliver({ type: 'presentation/snapshot-event', data })
  }

  const studio = {
    writes: [],
    online: true,
    change,
    draft: () => documents['drafts.home'],
    land(message, { answer = true, event = true } = {}) {
      const { transactionId, mutations } = message.data
      const [{ create, patch }] = mutations
      const current = studio.draft()
      if (create ? current : patch.ifRevisionID && patch.ifRevisionID !== current._rev) return
      const last = mutations.at(-1).patch
      const views = (current ?? create).views + (last.inc?.views ?? 0)
      change(transactionId, { views, ...last.set }, { event })
      if (answer) reply(message)
    },
    /** Loads the page, or loads it again, and gives its way to save. */
    openPage(liveEdit) {
      channel?.close()
      function post(message) {
        if (!studio.online || message.type === 'channel/response') return
        if (message.type === 'visual-editing/mutate') studio.writes.push(message)
        else queueMicrotask(() => reply(message, { snapshot: documents[message.data?.documentId] }))
      }
      const host = { post, emit() {} }
      channel = createChannel(host, 'overlays', {
        onOpen() {},
        onMessage: (_, data) => snapshots.takeEvent(data),
      })
      const snapshots = createSnapshots(host, channel)
      const save = createWriter(channel, snapshots, liveEdit)
      studio.load = snapshots.load
      return (one) => save(one, snapshots.shown()).catch((error) => error)
    },
  }
  return studio
}

const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

test('makes the draft from the published document, and answers with it', async () => {
  const studio = createStudio({ home: { _id: 'home', _type: 'page', _rev: 'r1', views: 3 } })
  const saved = studio.openPage()(increment)
  await pass()
  expect(studio.writes[0].data).toEqual({
    transactionId: 'tx',
    mutations: [
      { create: { _id: 'drafts.home', _type: 'page', views: 3 } },
      { patch: { id: 'drafts.home', inc: { views: 1 } } },
    ],
  })
  studio.land(studio.writes[0])
  expect(await saved).toMatchObject([{ id: 'home', type: 'page', value: { views: 4 } }])
  expect((await saved)[0].includes).toContain('tx')
})

test('a liveEdit document is written as published, unless a draft is in the way', async () => {
  const home = { _id: 'home', _type: 'notice', _rev: 'r1', views: 3 }
  const studio = createStudio({ home })
  void studio.openPage(['notice'])(increment)
  await pass()
  expect(studio.writes[0].data.mutations).toEqual([
    { patch: { id: 'home', ifRevisionID: 'r1', inc: { views: 1 } } },
  ])

  const locked = createStudio({ home, 'drafts.home': { ...home, _id: 'drafts.home' } })
  expect(await locked.openPage(['notice'])({ ...increment, id: 'other' })).toMatchObject({
    code: 'refused',
    message: expect.stringContaining('Publish or discard'),
  })
  expect(locked.writes).toEqual([])
})

test('a slow write and its repetition apply once, even if both land', async () => {
  const studio = createStudio()
  const save = studio.openPage()
  const saved = Promise.all([save(increment), save({ ...increment, retry: true })])
  await pass(10_000)
  expect(studio.writes).toHaveLength(2)
  studio.writes.forEach((write) => studio.land(write))
  await saved
  await save({ ...increment, retry: true })
  expect([studio.draft().views, studio.writes.length]).toEqual([1, 2])
})

test.each([
  ['a draft', undefined],
  ['no draft', { home: { _id: 'home', _rev: 'r1', views: 0 } }],
])('a write that another overtakes is worked out again, with %s', async (_, documents) => {
  const studio = createStudio(documents)
  const saved = studio.openPage()(increment)
  await pass()
  studio.change('theirs', { views: 10 })
  await pass()
  expect(studio.writes).toHaveLength(2)
  studio.writes.forEach((write) => studio.land(write))
  expect(await saved).toMatchObject([{ value: { views: 11 } }])
})

test.each([
  [
    'other words are kept',
    { title: 'Leaves at ten sharp' },
    at('title', editText('Leaves at ten', 'Sails at ten')),
    [{ value: { title: 'Sails at ten sharp' } }],
  ],
  [
    'the same words are a conflict',
    { title: 'Departs at ten' },
    at('title', editText('Leaves at ten', 'Sails at ten')),
    { code: 'refused' },
  ],
  [
    'an index that has shifted is refused',
    { tags: ['New', 'Slow'] },
    at('tags[0]', set('Fast')),
    { code: 'refused', message: expect.stringContaining('list has changed') },
  ],
])('after a change that the page has not seen, %s', async (_, theirs, patch, outcome) => {
  const home = { _id: 'drafts.home', _rev: 'r1', title: 'Leaves at ten', tags: ['Slow'] }
  const studio = createStudio({ 'drafts.home': home })
  const save = studio.openPage()
  await studio.load({ id: 'home' })
  studio.change('theirs', theirs, { event: false })
  const saved = save(transaction(patch))
  await pass()
  studio.writes.forEach((write) => studio.land(write))
  expect(await saved).toMatchObject(outcome)
})

test('a text that is there after a reload counts as saved, with no trace of the write', async () => {
  const studio = createStudio()
  const typing = transaction(at('title', editText('', 'Sails')))
  void studio.openPage()(typing)
  await pass()
  studio.land(studio.writes[0], { answer: false, event: false })
  studio.change('theirs', { views: 5 }, { event: false })
  const saved = studio.openPage()({ ...typing, retry: true })
  await pass(5000)
  expect(await saved).toMatchObject([{ value: { title: 'Sails' } }])
  expect(studio.writes).toHaveLength(1)
})

test('an event confirms a write whose reply is lost, though another follows it', async () => {
  const studio = createStudio()
  const saved = studio.openPage()(increment)
  await pass()
  studio.land(studio.writes[0], { answer: false })
  studio.change('theirs', { title: 'x' })
  expect(await saved).toMatchObject([{ value: { views: 1, title: 'x' } }])
  expect(studio.writes).toHaveLength(1)
})

test.each([
  [
    'an increment is refused rather than risked',
    increment,
    { code: 'refused', message: expect.stringContaining('may or may not') },
  ],
  [
    'a value that is there counts as saved',
    transaction(at('views', set(1))),
    [{ value: { views: 1 } }],
  ],
])('with no trace of the write after a reload, %s', async (_, one, outcome) => {
  const studio = createStudio()
  void studio.openPage()(one)
  await pass()
  studio.land(studio.writes[0], { answer: false, event: false })
  studio.change('theirs', { title: 'x' }, { event: false })
  const saved = studio.openPage()({ ...one, retry: true })
  await pass(5000)
  expect(await saved).toMatchObject(outcome)
  expect([studio.draft().views, studio.writes.length]).toEqual([1, 1])
})

test('a draft that was made and published unseen is not made again', async () => {
  const documents = { home: { _id: 'home', _rev: 'r1', views: 0 } }
  const studio = createStudio(documents)
  void studio.openPage()(increment)
  await pass()
  documents.home = { _id: 'home', _rev: 'publish', views: 1 }
  const saved = studio.openPage()({ ...increment, retry: true })
  await pass(5000)
  expect(await saved).toMatchObject({ code: 'refused' })
  expect(studio.writes).toHaveLength(1)
})

test('silence is a refusal only while the Studio can still read', async () => {
  const studio = createStudio()
  const save = studio.openPage()
  const first = save(increment)
  await pass()
  studio.online = false
  await pass(20_000)
  expect(await first).toMatchObject({ code: 'timeout' })

  studio.online = true
  const second = save({ ...increment, retry: true })
  await pass(10_000)
  expect(await second).toMatchObject({
    code: 'refused',
    message: expect.stringContaining('may edit'),
  })
})

test('sends nothing for a patch that changes nothing or cannot apply', async () => {
  const studio = createStudio()
  const save = studio.openPage()
  expect(await save(transaction(at('views', set(0)), at('gone', unset())))).toHaveLength(1)
  expect(await save(transaction(at('gone.title', set('x'))))).toMatchObject({ code: 'refused' })
  expect(await createStudio({}).openPage()(increment)).toMatchObject({ code: 'refused' })
  expect(studio.writes).toEqual([])
})
