import { json } from 'node:stream/consumers'
import { applyPatches } from '@inkpath/studio-bridge'
import { expect, test } from '../../harness/test.js'

/** A CMS that applies each id once. While `holding`, it applies saves but never answers them. */
function serveCms(server) {
  const cms = { value: { title: 'Home', count: 0 }, revision: 1, ids: [], loads: 0 }
  const reply = (response) =>
    response.end(JSON.stringify({ id: 'home', value: cms.value, revision: cms.revision }))
  const held = []
  server.route('/load', (request, response) => {
    cms.loads++
    reply(response)
  })
  server.route('/save', async (request, response) => {
    const { id, mutations } = await json(request)
    if (cms.readOnly) return response.writeHead(403).end('You may not edit this page.')
    if (!cms.ids.includes(id)) {
      cms.value = applyPatches(cms.value, mutations[0].patches)
      cms.revision++
    }
    cms.ids.push(id)
    if (cms.holding) held.push(response)
    else reply(response)
  })
  cms.release = () => {
    cms.holding = false
    held.splice(0).forEach(reply)
  }
  return cms
}

const form = `
  <input aria-label="Title"><button id="more">More</button>
  <p id="counts"></p><p id="saving"></p><p id="refused"></p>`

/** `#counts` lists every count that the page has shown, so a passing double shows too. */
const bindForm = `
  const home = store.getDocument('home')
  const input = document.querySelector('input')
  const counts = new Set()
  const show = (id, text) => (document.getElementById(id).textContent = text)
  function showState({ saving, refused }) {
    show('saving', saving)
    show('refused', refused.map(({ message, transaction }) =>
      message + ' ' + transaction.mutations[0].patches[0].op.value))
  }
  store.onChange(({ value }) => {
    input.value = value.title
    show('counts', [...counts.add(value.count)].join())
  })
  store.onState(showState)
  showState(store.state)
  input.oninput = () => home.patch([at('title', set(input.value))], window.typing)
  document.getElementById('more').onclick = () => home.patch([at('count', inc())])`

async function open({ page, site, studio }, mode) {
  const cms = serveCms(studio)
  const previewUrl = await site.page({
    head: `<meta name="studio" content="${studio.origin}">`,
    body: form,
    script: `
      import { at, connectPreview, inc, previewStore, set } from '@inkpath/studio-bridge'
      const allowedOrigins = document.querySelector('meta[name=studio]').content
      const store = previewStore(connectPreview({ allowedOrigins }))
      ${bindForm}`,
  })
  const studioUrl = await studio.page({
    head: `<meta name="site" content="${site.origin}">`,
    body: form + (mode === 'frame' ? `<iframe src="${previewUrl}"></iframe>` : ''),
    script: `
      import { at, BridgeError, connectStudio, createDocumentStore, inc, set } from '@inkpath/studio-bridge'
      async function post(path, body) {
        const response = await fetch(path, { method: 'POST', body: JSON.stringify(body) })
        if (!response.ok) throw new BridgeError('refused', await response.text())
        return response.json()
      }
      const store = createDocumentStore({
        load: (ref) => post('/load', ref),
        save: async (transaction) => [await post('/save', transaction)],
      })
      const previewOrigin = document.querySelector('meta[name=site]').content
      // With no URL, this finds the popup again after a reload of the studio.
      const target = document.querySelector('iframe') ?? window.open('', 'preview')
      connectStudio({ target, previewOrigin, documents: store })
      window.show = (url) => (target.location.href = url)
      ${bindForm}`,
  })
  const popup = mode === 'popup' && page.waitForEvent('popup')
  await page.goto(studioUrl)
  if (popup) await page.evaluate((url) => void window.show(url), previewUrl)
  const preview = popup ? (await popup).mainFrame() : page.mainFrame().childFrames()[0]
  await expect(preview.getByLabel('Title')).toHaveValue('Home')
  return { cms, preview }
}

async function reload(frame) {
  await Promise.all([
    frame.page().waitForEvent('framenavigated', (navigated) => navigated === frame),
    frame.evaluate(() => void setTimeout(() => location.reload())),
  ])
}

const pauseTyping = (frame) =>
  frame.evaluate(() => (window.typing = { commit: { debounce: 600_000 } }))

for (const mode of ['frame', 'popup']) {
  test(`saved, queued and debounced edits survive a reload of the ${mode}, once each`, async ({
    page,
    site,
    studio,
  }) => {
    const { cms, preview } = await open({ page, site, studio }, mode)
    cms.holding = true
    await preview.getByRole('button').click({ clickCount: 2 })
    await pauseTyping(preview)
    await preview.getByLabel('Title').fill('Typed')
    await expect.poll(() => cms.value.count).toBe(1)
    await expect(preview.locator('#saving')).toHaveText('saving')

    await reload(preview)
    await expect(preview.getByLabel('Title')).toHaveValue('Typed')
    cms.release()
    await expect(preview.locator('#saving')).toHaveText('saved')
    expect(cms.value).toEqual({ title: 'Typed', count: 2 })
    expect(cms.ids).toHaveLength(3)
    // A document that loads during a save is first reported as the studio last saw it saved.
    await expect(preview.locator('#counts')).toHaveText('0,2')
    await expect(page.locator('#counts')).toHaveText('0,1,2')
  })
}

test('a save that a reloading studio never heard back from is not repeated', async ({
  page,
  site,
  studio,
}) => {
  const { cms, preview } = await open({ page, site, studio }, 'popup')
  cms.holding = true
  await preview.getByRole('button').click()
  await expect.poll(() => cms.value.count).toBe(1)

  await page.reload()
  await expect.poll(() => cms.ids.length).toBeGreaterThan(1)
  await expect(page.getByLabel('Title')).toHaveValue('Home')
  cms.release()
  await expect(preview.locator('#saving')).toHaveText('saved')
  expect([cms.value.count, new Set(cms.ids).size]).toEqual([1, 1])
  await expect(preview.locator('#counts')).toHaveText('0,1')
  await expect(page.locator('#counts')).toHaveText('1')
})

test('a refused edit is rolled back, and its text survives a reload', async ({
  page,
  site,
  studio,
}) => {
  const { cms, preview } = await open({ page, site, studio }, 'frame')
  cms.readOnly = true
  await preview.getByLabel('Title').fill('Typed')
  await expect(preview.locator('#refused')).toHaveText('You may not edit this page. Typed')
  await expect(preview.getByLabel('Title')).toHaveValue('Home')
  await reload(preview)
  await expect(preview.locator('#refused')).toHaveText('You may not edit this page. Typed')
})

test("the studio's typing reaches the preview with no request", async ({ page, site, studio }) => {
  const { cms, preview } = await open({ page, site, studio }, 'frame')
  await pauseTyping(page)
  await page.getByLabel('Title').fill('Typed')
  await expect(preview.getByLabel('Title')).toHaveValue('Typed')
  expect([cms.loads, cms.ids]).toEqual([1, []])
})
