// Against a stand-in for the admin panel. test/strapi does the same with the real one.
import { stegaClean, stegaEncode } from '@inkpath/stega-encoder'
import { cleanStrapiResponse } from '@inkpath/studio-bridge/strapi'
import { expect, test as base } from '../../harness/test.js'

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

const SITE = `
  import { createVisualEditing } from '@inkpath/overlay'
  import { strapi } from '@inkpath/studio-bridge/strapi'
  window.updates = []
  window.controller = createVisualEditing({
    adapter: strapi(Object.fromEntries(new URLSearchParams(location.search))),
    refresh: (update) => void updates.push(update),
  })`

const ADMIN = `
  window.log = []
  const frame = document.createElement('iframe')
  Object.assign(frame, { src: new URLSearchParams(location.search).get('src'), width: 800, height: 650 })
  document.body.append(frame)
  window.send = (type, payload) => frame.contentWindow.postMessage({ type, payload }, new URL(frame.src).origin)
  addEventListener('message', ({ data }) => {
    log.push(data)
    if (data.type === 'previewReady') send('strapiScript', { script: 'window.scriptRan = true' })
  })`

const test = base.extend({
  preview: async ({ page, site, studio }, provide) => {
    await provide(async (body, { options, at = studio } = {}) => {
      await site.page({ body, script: SITE, head: '<style>body{margin:50px}</style>' })
      const src = `${site.origin}/?${new URLSearchParams({ origin: studio.origin, ...options })}`
      await page.goto(`${await at.page({ script: ADMIN })}?${new URLSearchParams({ src })}`)
      await page.frameLocator('iframe').locator('#title').waitFor()
      const frame = page.frames()[1]
      const state = at === studio ? 'connected' : 'disconnected'
      await frame.waitForFunction(
        (wanted) => window.controller?.connection.status.state === wanted,
        state,
      )
      return frame
    })
  },
})

const send = (page, ...message) => page.evaluate((all) => window.send(...all), message)
const change = (page, field, value) => send(page, 'strapiFieldChange', { field, value })
const sent = (page, name) =>
  page.evaluate((type) => window.log.filter((one) => one.type === type), name)
const texts = async (frame, selector) => stegaClean(await frame.locator(selector).allTextContents())
const expectTexts = (frame, selector, expected) =>
  expect.poll(() => texts(frame, selector)).toEqual(expected)

/** Double-clicks, and gives the request for the popover. */
async function open(page, frame, selector) {
  const { length } = await sent(page, 'strapiFieldFocusIntent')
  await frame.locator(selector).dblclick()
  await expect.poll(() => sent(page, 'strapiFieldFocusIntent')).toHaveLength(length + 1)
  const { path, ...rest } = (await sent(page, 'strapiFieldFocusIntent')).at(-1).payload
  return { ...Object.fromEntries(new URLSearchParams(path)), ...rest }
}

test('a double-click asks for the popover on the right field', async ({ page, preview }) => {
  const frame = await preview(ONE_ENTRY)
  const title = await open(page, frame, '#title')
  expect(title).toMatchObject({ documentId: 'a', path: 'title', locale: 'en', blockIndex: null })
  const { x, y, ...box } = await frame
    .locator('#title')
    .evaluate((one) => one.getBoundingClientRect().toJSON())
  for (const [edge, value] of Object.entries(box))
    expect(title.position[edge]).toBeCloseTo(value, 0)

  expect(await open(page, frame, 'img')).toMatchObject({ path: 'gallery', type: 'media' })
  expect(await open(page, frame, '#label')).toMatchObject({ path: 'sections.0.links.1.label' })
  expect(await open(page, frame, '#leaf2')).toMatchObject({ path: 'body', blockIndex: 1 })
  expect(await open(page, frame, '#own')).toMatchObject({
    path: 'rows.2.name',
    type: 'string',
    model: 'unknown',
  })
  expect(await open(page, frame, '#views')).toMatchObject({ path: 'views', type: 'integer' })
  expect(await frame.evaluate(() => window.scriptRan)).toBeUndefined()
})

test('a click closes the popover and asks for the hint', async ({ page, preview }) => {
  const frame = await preview(ONE_ENTRY)
  await frame.locator('#title').click()
  await expect.poll(() => sent(page, 'strapiFieldSingleClickHint')).toHaveLength(1)
  await frame.locator('body').click({ position: { x: 600, y: 5 } })
  await expect.poll(() => sent(page, 'strapiIframeClick')).toHaveLength(2)
})

test('typing shows in that field of that entry alone', async ({ page, preview }) => {
  const frame = await preview(TWO_ENTRIES)
  // Strapi opens nothing for an entry other than its own, so this one is never confirmed.
  await open(page, frame, '#other')
  await open(page, frame, '#title')
  await change(page, 'title', 'Hello')
  await change(page, 'title', '<b>Hi</b>')
  await expectTexts(frame, '#title, #suffix, #other', ['<b>Hi</b>', 'Hello', 'Hello'])
  await change(page, 'title', null)
  await expectTexts(frame, '#title, #suffix, #other', ['', 'Hello', 'Hello'])

  expect(await frame.evaluate(() => window.updates)).toEqual([])
  await send(page, 'strapiUpdate')
  await expect
    .poll(() => frame.evaluate(() => window.updates))
    .toMatchObject([{ source: 'mutation', document: { id: 'a' } }])
})

test('blocks show live for as long as their texts line up', async ({ page, preview }) => {
  const frame = await preview(ONE_ENTRY)
  await open(page, frame, '#leaf0')
  await change(page, 'body', stegaClean(blocks))
  await change(page, 'body', [paragraph('First!'), paragraph('Second', 'Third!')])
  await expectTexts(frame, '[id^=leaf]', ['First!', 'Second', 'Third!'])
  await change(page, 'body', [paragraph('Fir'), paragraph('st!'), paragraph('Second', 'Third!')])
  await change(page, 'body', [paragraph('First?'), paragraph('Sec', 'ond', 'Third!')])
  await expectTexts(frame, '[id^=leaf]', ['First?', 'Second', 'Third!'])
})

for (const [name, body, options, entry] of [
  ['the only entry', ONE_ENTRY, {}, 'a'],
  ['the entry named by documentId', TWO_ENTRIES, { documentId: 'b' }, 'b'],
  ['no entry, if it could be either', TWO_ENTRIES, {}, undefined],
]) {
  test(`the side editor's focus and changes go to ${name}`, async ({ page, preview }) => {
    const frame = await preview(body, { options })
    await frame.evaluate(() => {
      window.changed = []
      window.controller.connection.on('fieldChange', ({ node }) => window.changed.push(node.id))
    })
    const focused = () => frame.evaluate(() => window.controller.focused?.node.id)
    // Nothing tells when the adapter has learnt what is on the page.
    await expect(async () => {
      await send(page, 'strapiFieldFocus', { field: 'title' })
      expect(await focused()).toBe(entry)
    }).toPass()
    await change(page, 'title', 'Hello')
    await send(page, 'strapiUpdate')
    await frame.waitForFunction(() => window.updates.length)
    expect(await frame.evaluate(() => window.changed)).toEqual(entry ? [entry] : [])
    await send(page, 'strapiFieldBlur', { field: 'title' })
    await expect.poll(focused).toBeUndefined()
  })
}

test('an admin panel at an unlisted origin is neither told nor heard', async ({
  page,
  preview,
  stranger,
}) => {
  const frame = await preview(ONE_ENTRY, { at: stranger })
  await frame.evaluate(() => addEventListener('message', () => (window.delivered = true)))
  await send(page, 'strapiUpdate')
  await frame.waitForFunction(() => window.delivered)
  expect(await frame.evaluate(() => window.updates)).toEqual([])
  expect(await page.evaluate(() => window.log)).toEqual([])
})

test('outside the admin panel, a field links to its entry there', async ({ page, site }) => {
  await page.goto(
    `${await site.page({ body: ONE_ENTRY, script: SITE })}?origin=https://cms.test/admin`,
  )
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
