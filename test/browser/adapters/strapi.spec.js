// Against a stand-in for the admin panel. test/strapi does the same with the real one.
import { stegaClean, stegaEncode } from '@inkpath/stega-encoder'
import { cleanStrapiResponse } from '@inkpath/studio-bridge/strapi'
import { expect, overlayScript, test as base, testUnlistedEditor } from './stand-in.js'

const source = (path, fields) =>
  new URLSearchParams({
    documentId: 'a',
    type: 'string',
    path,
    model: 'api::post.post',
    kind: 'collectionType',
    locale: 'en',
    ...fields,
  }).toString()
const mark = (text, path, fields) => stegaEncode(text, { strapiSource: source(path, fields) })
const span = (id, html) => `<p><span id="${id}">${html}</span></p>`
const paragraph = (...texts) => ({
  type: 'paragraph',
  children: texts.map((text) => ({ type: 'text', text })),
})

const { body: blocks } = cleanStrapiResponse({
  body: [
    paragraph(mark('First', 'body', { type: 'blocks' })),
    paragraph(mark('Second', 'body', { type: 'blocks' }), 'Third'),
  ],
})

const ONE_ENTRY = [
  span('title', mark('Hello', 'title')),
  span('suffix', mark('Hello', 'titleSuffix')),
  span('label', mark('Docs', 'sections.0.links.1.label', { model: 'shared.link' })),
  span('own', stegaEncode('Own', { data: { id: 'a', locale: 'en', path: 'rows[2].name' } })),
  ...blocks
    .flatMap(({ children }) => children)
    .map(({ text }, index) => span(`leaf${index}`, text)),
  `<p><span id="views" data-strapi-source="${source('views', { type: 'integer' })}">42</span></p>`,
  `<img width="80" height="40" alt="${mark('Field', 'gallery.0.alternativeText', { model: 'plugin::upload.file' })}">`,
].join('')
const TWO_ENTRIES = ONE_ENTRY + span('other', mark('Hello', 'title', { documentId: 'b' }))

const editor = `addEventListener('message', ({ data }) => {
  if (data.type === 'previewReady') send({ type: 'strapiScript', payload: { script: 'window.scriptRan = true' } })
})`

/** `window.told` is set once the adapter has been told which entries the page shows. */
const scriptWith = (options) => `
  function watched(adapter) {
    function connect(host) {
      const link = adapter.connect(host)
      const documents = (page) => {
        link.send.documents(page)
        window.told = page.documents.length > 0
      }
      return { ...link, send: { ...link.send, documents } }
    }
    return { ...adapter, connect }
  }
  ${overlayScript('strapi', `watched(strapi({ origin: studioOrigin, ...${JSON.stringify(options)} }))`)}`

const test = base.extend({
  /** Opens a page in the admin panel, and gives both. */
  openAdmin: ({ open }, provide) =>
    provide(async (body, options = {}) => {
      const { frame, all, next, send } = await open({ body, editor, script: scriptWith(options) })
      await frame.waitForFunction(() => window.told)
      const sent = (type) => all('type', type)
      return {
        frame,
        sent,
        send: (type, payload) => send({ type, payload }),
        change: (field, value) => send({ type: 'strapiFieldChange', payload: { field, value } }),
        /** Double-clicks, and gives the request for the popover. */
        async edit(selector) {
          const { length } = await sent('strapiFieldFocusIntent')
          await frame.locator(selector).dblclick()
          const { path, ...rest } = (await next('type', 'strapiFieldFocusIntent', length)).payload
          return { ...Object.fromEntries(new URLSearchParams(path)), ...rest }
        },
        expectTexts: (selector, expected) =>
          expect
            .poll(async () => stegaClean(await frame.locator(selector).allTextContents()))
            .toEqual(expected),
      }
    }),
})

test('a double-click asks for the popover on the right field', async ({ openAdmin }) => {
  const { frame, edit, sent } = await openAdmin(ONE_ENTRY)
  const title = await edit('#title')
  expect(title).toMatchObject({ documentId: 'a', path: 'title', locale: 'en', blockIndex: null })
  const { x, y, ...box } = await frame
    .locator('#title')
    .evaluate((one) => one.getBoundingClientRect().toJSON())
  for (const [edge, value] of Object.entries(box)) {
    expect(title.position[edge]).toBeCloseTo(value, 0)
  }

  expect(await edit('img')).toMatchObject({ path: 'gallery', type: 'media' })
  expect(await edit('#label')).toMatchObject({ path: 'sections.0.links.1.label' })
  expect(await edit('#leaf2')).toMatchObject({ path: 'body', blockIndex: 1 })
  expect(await edit('#own')).toMatchObject({
    path: 'rows.2.name',
    type: 'string',
    model: 'unknown',
  })
  expect(await edit('#views')).toMatchObject({ path: 'views', type: 'integer' })
  expect(await sent('strapiFieldFocusIntent')).toHaveLength(6)
  expect(await frame.evaluate(() => window.scriptRan)).toBeUndefined()
})

test('a click closes the popover and asks for the hint', async ({ openAdmin }) => {
  const { frame, sent } = await openAdmin(ONE_ENTRY)
  await frame.locator('#title').click()
  await expect.poll(() => sent('strapiFieldSingleClickHint')).toHaveLength(1)
  await frame.locator('body').click({ position: { x: 600, y: 5 } })
  await expect.poll(() => sent('strapiIframeClick')).toHaveLength(2)
})

test('typing shows in that field of that entry alone', async ({ openAdmin }) => {
  const { frame, edit, change, send, expectTexts } = await openAdmin(TWO_ENTRIES)
  // Strapi opens nothing for an entry other than its own, so this one is never confirmed.
  await edit('#other')
  await edit('#title')
  await change('title', 'Hello')
  await change('title', '<b>Hi</b>')
  await expectTexts('#title, #suffix, #other', ['<b>Hi</b>', 'Hello', 'Hello'])
  await change('title', null)
  await expectTexts('#title, #suffix, #other', ['', 'Hello', 'Hello'])

  expect(await frame.evaluate(() => window.updates)).toEqual([])
  await send('strapiUpdate')
  await expect
    .poll(() => frame.evaluate(() => window.updates))
    .toMatchObject([{ source: 'mutation', document: { id: 'a' } }])
})

test('blocks show live for as long as their texts line up', async ({ openAdmin }) => {
  const { edit, change, expectTexts } = await openAdmin(ONE_ENTRY)
  await edit('#leaf0')
  await change('body', stegaClean(blocks))
  await change('body', [paragraph('First!'), paragraph('Second', 'Third!')])
  await expectTexts('[id^=leaf]', ['First!', 'Second', 'Third!'])
  await change('body', [paragraph('Fir'), paragraph('st!'), paragraph('Second', 'Third!')])
  await change('body', [paragraph('First?'), paragraph('Sec', 'ond', 'Third!')])
  await expectTexts('[id^=leaf]', ['First?', 'Second', 'Third!'])
})

for (const [name, body, options, entry] of [
  ['the only entry', ONE_ENTRY, {}, 'a'],
  ['the entry named by documentId', TWO_ENTRIES, { documentId: 'b' }, 'b'],
  ['no entry, if it could be either', TWO_ENTRIES, {}, undefined],
]) {
  test(`the side editor's focus and changes go to ${name}`, async ({ openAdmin }) => {
    const { frame, change, send } = await openAdmin(body, options)
    await frame.evaluate(() => {
      window.changed = []
      window.controller.connection.on('fieldChange', ({ node }) => window.changed.push(node.id))
    })
    const focused = () => frame.evaluate(() => window.controller.focused?.node.id)
    await send('strapiFieldFocus', { field: 'title' })
    await change('title', 'Hello')
    await send('strapiUpdate')
    await frame.waitForFunction(() => window.updates.length)
    expect(await focused()).toBe(entry)
    expect(await frame.evaluate(() => window.changed)).toEqual(entry ? [entry] : [])
    await send('strapiFieldBlur', { field: 'title' })
    await expect.poll(focused).toBeUndefined()
  })
}

test('outside the admin panel, a field links to its entry there', async ({ page, site }) => {
  const script = overlayScript('strapi', "strapi({ origin: 'https://cms.test/admin' })")
  await page.goto(await site.page({ body: ONE_ENTRY, script }))
  await page.evaluate(() => {
    window.open = (url) => void (window.opened = String(url))
  })
  await page.locator('#label').click()
  await expect
    .poll(() => page.evaluate(() => window.opened))
    .toBe(
      'https://cms.test/admin/content-manager/collection-types/api::post.post/a?plugins[i18n][locale]=en',
    )
})

testUnlistedEditor({ body: ONE_ENTRY, editor, script: scriptWith({}) }, [{ type: 'strapiUpdate' }])
