// Contentful's own page SDK and our adapter, against the same stand-in editor.
import { stegaClean, stegaEncode } from '@inkpath/stega-encoder'
import { contentful } from '@inkpath/studio-bridge/contentful'
import { parse } from 'flatted'
import { expect, overlayScript, test, testUnlistedEditor } from './stand-in.js'

const href = (id, field, app = 'app.contentful.com') =>
  `https://${app}/spaces/s/environments/e/entries/${id}/?focusedField=${field}&focusedLocale=en-US&source=vercel-content-link`
const mark = (text, ...field) =>
  stegaEncode(text, { origin: 'contentful.com', href: href(...field) })

const body = `
  <p><span id="title">${mark('Hello', 'a', 'title')}</span></p>
  <p><span id="other">${mark('Hello', 'b', 'title', 'app.eu.contentful.com')}</span></p>
  <p><span id="asset" data-contentful-asset-id="pic" data-contentful-field-id="file">A file</span></p>`
const options = `locale: 'en-US', space: 's', environment: 'e'`
const ours = {
  body,
  script: overlayScript('contentful', `contentful({ ${options}, origin: studioOrigin })`),
}
const theirs = {
  body,
  script: `
    import { ContentfulLivePreview } from '@contentful/live-preview'
    window.sdk = ContentfulLivePreview
    sdk.init({ ${options}, targetOrigin: studioOrigin })`,
}
const fromEditor = (method, fields) => ({ source: 'live-preview-editor', method, ...fields })
const entry = { sys: { id: 'post' }, fields: { title: 'Old' } }
const saved = fromEditor('ENTRY_SAVED', { entity: { sys: { id: 'a' } } })

/** The same visit with either runtime. Returns what the editor heard and what the page got. */
async function visit({ frame, next, send, all }, { click, subscribe }) {
  const connected = await next('method', 'CONNECTED')
  await click('#title', { entryId: 'a', fieldId: 'title' })
  await click('#asset', { assetId: 'pic', fieldId: 'file' })
  await next('method', 'TAGGED_FIELD_CLICKED', 1)

  const before = (await all('method', 'SUBSCRIBED')).length
  await frame.evaluate(`window.unsubscribe = ${subscribe}, 0`)
  const { id, ...subscribed } = await next('method', 'SUBSCRIBED', before)
  await send(fromEditor('ENTRY_UPDATED', { subscriptionId: id, data: { merged: true } }))
  const merged = await (await frame.waitForFunction(() => window.merged)).jsonValue()
  await frame.evaluate(() => window.unsubscribe())
  expect((await next('method', 'UNSUBSCRIBED')).id).toBe(id)

  await frame.evaluate(() => history.pushState(null, '', '/next'))
  const { action, location } = await next('method', 'URL_CHANGED')
  const clicks = await all('method', 'TAGGED_FIELD_CLICKED')
  return { connected, clicks, subscribed, merged, action, location }
}

test('the editor hears the same from the SDK and from the adapter', async ({ open }) => {
  const data = JSON.stringify(entry)
  const sdk = await open(theirs)
  const expected = await visit(sdk, {
    click: (_, field) => sdk.frame.evaluate((props) => window.sdk.openEntryInEditor(props), field),
    subscribe: `sdk.subscribe({ data: ${data}, callback: (data) => (window.merged = data) })`,
  })
  const adapter = await open(ours)
  const heard = await visit(adapter, {
    click: (selector) => adapter.frame.click(selector),
    subscribe: `adapter.subscribe({ data: ${data} }, (data) => (window.merged = data))`,
  })
  expect(heard).toEqual(expected)
})

test('typing shows in that entry alone, and only its save refreshes', async ({ open }) => {
  const { frame, next, send } = await open(ours)
  const { id: subscriptionId, config } = await next('method', 'SUBSCRIBED')
  expect(parse(config).data.sys).toEqual({ id: 'a', type: 'Entry' })
  const texts = async () => stegaClean(await frame.locator('#title, #other').allTextContents())
  for (const title of ['Hello', 'Hello you', undefined, 'Back']) {
    await send(fromEditor('ENTRY_UPDATED', { subscriptionId, data: { fields: { title } } }))
    await expect.poll(texts).toEqual([title ?? '', 'Hello'])
  }
  await send(fromEditor('ENTRY_SAVED', { entity: { sys: { id: 'elsewhere' } } }))
  await send(saved)
  await expect
    .poll(() => frame.evaluate(() => window.updates))
    .toMatchObject([{ document: { id: 'a' } }])
})

test('a tagged element that formats its value is left to the site', async ({ open }) => {
  const tagged = (field, text) =>
    `<p data-contentful-entry-id="a" data-contentful-field-id="${field}">${text}</p>`
  const texts = { date: 'January 5, 2026', price: '12.50', until: 'No date', title: 'Hello' }
  const body = Object.entries(texts)
    .map((entry) => tagged(...entry))
    .join('')
  const { frame, next, send } = await open({ ...ours, body })
  const { id: subscriptionId } = await next('method', 'SUBSCRIBED')
  for (const fields of [
    { date: '2026-01-05T00:00+01:00', price: 12.5, until: '', title: 'Hello' },
    { date: '2026-01-06T00:00+01:00', price: 13, until: '2027-01-01', title: 'Hello you' },
  ]) {
    await send(fromEditor('ENTRY_UPDATED', { subscriptionId, data: { fields } }))
  }
  await expect(frame.locator('p')).toHaveText(Object.values({ ...texts, title: 'Hello you' }))
})

test('the inspector switch toggles the overlay', async ({ open }) => {
  const { frame, send } = await open(ours)
  await send(fromEditor('INSPECTOR_MODE_CHANGED', { isInspectorActive: false }))
  await expect.poll(() => frame.evaluate(() => window.controller.enabled)).toBe(false)
})

test("the EU's app is allowed, and its marks open their field", async ({ open }) => {
  expect(contentful({ locale: 'en-US' }).origins).toContain('https://app.eu.contentful.com')
  const { frame, next } = await open(ours)
  await frame.click('#other')
  expect(await next('method', 'TAGGED_FIELD_CLICKED')).toMatchObject({ entryId: 'b', space: 's' })
})

testUnlistedEditor(ours, [
  saved,
  fromEditor('INSPECTOR_MODE_CHANGED', { isInspectorActive: false }),
])
