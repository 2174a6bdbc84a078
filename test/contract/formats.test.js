import { readFileSync } from 'node:fs'
import { stegaDecode, stegaEncode } from '@inkpath/stega-encoder'
import {
  at,
  connectPreview,
  connectStudio,
  createDocumentStore,
  editText,
  set,
} from '@inkpath/studio-bridge'
import { createDraftMode } from '@inkpath/studio-bridge/draft-mode'
import { afterEach, expect, test, vi } from 'vitest'
import { installClock } from '../simulation/clock.js'
import { createTab } from '../simulation/tab.js'

// Marks sit in cached pages and cookies in browsers, so these literals are never updated: a new
// format gets a new literal beside the old one.

afterEach(() => vi.useRealTimers())

const node = { id: 'home', path: 'title', type: 'page', locale: 'en' }

test('a version 1 mark is written and read', () => {
  const info = { origin: 'é.test', data: node }
  const digits =
    '0000132302021233130212211213122112320202032202021130131103000300121103210232131012111303' +
    '1310020202300202121012011310120102020322132302021221121002020322020212201233123112110202' +
    '0230020213001201131012200202032202021310122113101230121102020230020213101321130012110202' +
    '0322020213001201121312110202023002021230123312031201123012110202032202021211123202021331' +
    '1331'
  const marked = `Hi${digits.replace(/./g, (digit) => '\u200b\u200c\u200d\ufeff'[digit])}`
  expect(stegaEncode('Hi', info)).toBe(marked)
  expect(stegaDecode(marked)).toEqual(info)
})

test('a version 1 token and cookie are written and read', async () => {
  vi.useFakeTimers({ now: 1_800_000_000_000, toFake: ['Date'] })
  const draftMode = createDraftMode({ secret: 'a secret for this test alone' })
  const url =
    'https://site.test/draft?token=v1.1800003600.a7c62dee5c37cd16948634ce88e6f2325261ec852c88d67d6ba9abeeebcf6ee9'
  const cookie =
    'inkpath-draft=v1.1800043200.19b38d8082b68667c776c2a726a892e65f3500d0579da4dc14dfd98e35477edc'
  expect(await draftMode.createPreviewUrl({ url: 'https://site.test/draft' })).toBe(url)
  const { headers } = await draftMode.enable(new Request(url))
  expect(headers.getSetCookie()).toEqual([
    `${cookie}; Max-Age=43200; Path=/; HttpOnly; SameSite=None; Secure; Partitioned`,
  ])
  expect(await draftMode.isEnabled({ headers: new Headers({ cookie }) })).toBe(true)
})

/** A studio's tab and a site's, with a record of the last message of each type from each. */
function openTabs(clock) {
  const wire = { preview: {}, studio: {} }
  const world = { clock, network: { send: (link, deliver) => clock.after(1, undefined, deliver) } }
  const studioTab = createTab(world, { name: 'studio', origin: 'https://cms.test' })
  const siteTab = createTab(world, { name: 'site', origin: 'https://site.test', opener: studioTab })
  const record = (sent) =>
    window.addEventListener('message', ({ data }) => {
      const name = data.type === 'reply' ? `reply ${data.id}` : data.type
      sent[name] = { ...data, ...(data.session && { session: 'a-session' }) }
    })
  const inTab = (tab, act) => {
    clock.after(0, tab.page, act)
    return clock.advance(100)
  }
  return { wire, studioTab, siteTab, record, inTab }
}

/** Has both ends send every message of the first release, and returns what crossed between them. */
async function converse(clock) {
  const { wire, studioTab, siteTab, record, inTab } = openTabs(clock)
  let studio, preview
  const snapshot = (title, revision) => ({ id: 'home', value: { title }, revision })
  studioTab.load(0, () => {
    record(wire.preview)
    studio = connectStudio({
      target: siteTab.proxy,
      previewOrigin: siteTab.origin,
      documents: createDocumentStore({
        load: async () => snapshot('Old', 1),
        save: async () => [snapshot('New', 2)],
      }),
      runQuery: async () => ({ result: { title: 'New' } }),
      onFocus() {},
      onEdit: () => true,
    })
  })
  siteTab.load(0, () => {
    record(wire.studio)
    preview = connectPreview({ allowedOrigins: studioTab.origin, refresh() {}, history: router })
  })
  await clock.advance(100)

  const selection = { info: { data: node }, node, rect: { x: 0, y: 0, width: 80, height: 20 } }
  const mutations = [{ type: 'patch', id: 'home', patches: [at('title', set('New'))] }]
  await inTab(siteTab, () => {
    preview.send('focus', selection)
    preview.send('blur')
    preview.send('toggle', { enabled: true })
    preview.send('documents', { documents: [{ id: 'home', type: 'page' }] })
    preview.send('listen', { id: 'q1', query: 'page', params: { slug: 'home' } })
    void preview.request('edit', selection)
    void preview.request('load', { id: 'home' })
  })
  await inTab(siteTab, () => {
    preview.send('unlisten', { id: 'q1' })
    void preview.request('mutate', { id: 't1', mutations })
  })
  await inTab(studioTab, () => {
    studio.update({ source: 'mutation', document: { id: 'home' } })
    studio.focus(node)
    studio.blur()
    studio.highlight([node])
    studio.flash({ id: 'home' })
    studio.navigate('/about')
    studio.setEnabled(false)
    studio.setSchema([{ type: 'document', name: 'page', fields: {} }])
    studio.setTitles({ home: 'Home' })
    studio.share('grid', true)
    studio.showValue(node, 'Newer', 'New')
  })
  await clock.advance(2000)
  await inTab(studioTab, studio.destroy)
  return wire
}

/** The same for the messages, and the parts of messages, that have been added since. */
async function converseFurther(clock) {
  const { wire, studioTab, siteTab, record, inTab } = openTabs(clock)
  let studio, preview
  const snapshot = (tags, revision) => ({ id: 'home', value: { tags }, revision })
  studioTab.load(0, () => {
    record(wire.preview)
    studio = connectStudio({
      target: siteTab.proxy,
      previewOrigin: siteTab.origin,
      scope: 'a-project',
      pickPicture: async () => ({ value: { src: '/a.png' }, url: 'https://cms.test/a.png' }),
      documents: createDocumentStore({
        load: async () => snapshot(['sea'], 1),
        save: async () => [snapshot(['sea air'], 2)],
      }),
    })
  })
  siteTab.load(0, () => {
    record(wire.studio)
    preview = connectPreview({ allowedOrigins: studioTab.origin })
    preview.on('flush', ({ id }) => {
      preview.send('flushed', { id, error: { code: 'refused', message: 'Not allowed.' } })
    })
  })
  await clock.advance(100)

  const patches = [at('tags[0]', editText('sea', 'sea air'))]
  const transaction = {
    id: 't1',
    mutations: [{ type: 'patch', id: 'home', patches }],
    step: { id: 's1' },
    lists: [{ id: 'home', path: ['tags'], items: ['sea'] }],
  }
  await inTab(siteTab, () => void preview.request('load', { id: 'home' }))
  await inTab(siteTab, () => {
    preview.send('unsaved', { typing: true, transactions: [transaction], refused: true })
    preview.send('focusResult', { node, shown: true })
    void preview.request('mutate', transaction)
  })
  await inTab(studioTab, () => {
    studio.setPageDocuments([{ id: 'home' }])
    studio.flush().catch(() => {})
  })
  await inTab(siteTab, () => {
    preview.send('unload', { id: 'home' })
    void preview.request('travel', { direction: 'undo' })
    void preview.request('picture', { id: 'p1', node })
  })
  return wire
}

const router = { subscribe: () => () => {}, update() {} }

test.each([
  ['as released', converse, ({ preview, studio }) => ({ preview, studio })],
  ['as it was added', converseFurther, ({ added }) => added],
])('each message of protocol version 1 is %s', async (_, talk, pick) => {
  const clock = installClock()
  const wire = await talk(clock).finally(clock.uninstall)
  const text = readFileSync(new URL('formats/messages.json', import.meta.url), 'utf8')
  // Messages and capabilities may be added, which also moves the numbering.
  const released = JSON.parse(text, (key, value) => {
    if (key === 'seq') return expect.any(Number)
    return key === 'capabilities' ? expect.arrayContaining(value) : value
  })
  for (const [end, messages] of Object.entries(pick(released))) {
    for (const [name, message] of Object.entries(messages)) {
      // Only an end that knows of it repeats the nonce, and the others ignore it.
      const { nonce = wire.studio.connected.nonce, ...sent } = wire[end][name]
      expect([sent, nonce]).toEqual([message, wire.studio.connected.nonce])
    }
  }
})
