import { startServer } from '../../harness/server.js'
import { expect, test } from '../../harness/test.js'
import {
  allow,
  connectPair,
  openStudio,
  previewStatus,
  servePreview,
  startStudio,
  studioStatus,
} from './pair.js'

const PAST_THE_HEARTBEAT = 8500

test.beforeEach(({ page }) => page.clock.install())

async function expectDiagnosis(page, url, diagnosis) {
  await startStudio(page, { previewOrigin: url })
  await page.clock.runFor(PAST_THE_HEARTBEAT)
  await expect.poll(studioStatus(page)).toMatchObject({ state: 'disconnected', diagnosis })
}

test('no runtime in the page', async ({ page, site, studio }) => {
  const url = await site.page({})
  await openStudio(page, studio, url)
  await expectDiagnosis(page, url, { code: 'no-runtime', expected: studio.origin })
  await expect(page.locator('object')).toHaveCount(0)
})

for (const headers of [
  { 'x-frame-options': 'DENY' },
  { 'content-security-policy': "frame-ancestors 'none'" },
]) {
  test(`framing refused by ${Object.keys(headers)}`, async ({ page, site, studio }) => {
    const url = await servePreview(site, allow(studio), { headers })
    await openStudio(page, studio, url)
    const diagnosis = { code: 'framing-refused', seen: site.origin, expected: studio.origin }
    await expectDiagnosis(page, url, diagnosis)
  })
}

test('a site that is down', async ({ page, studio }) => {
  const gone = await startServer('127.0.0.1')
  gone.close()
  await openStudio(page, studio, gone.origin)
  await expectDiagnosis(page, gone.origin, { code: 'not-loaded', seen: gone.origin })
})

test('a frame that never loads', async ({ page, site, studio }) => {
  const url = site.route('/', () => {})
  await openStudio(page, studio, url, { waitUntil: 'domcontentloaded' })
  await expectDiagnosis(page, url, { code: 'not-loaded', seen: site.origin })
})

test('another protocol version, at both ends', async ({ page, site, studio }) => {
  const frame = await openStudio(page, studio, await servePreview(site, allow(studio)))
  const diagnosis = { code: 'wrong-version', seen: '2', expected: '1' }
  const payload = { version: 2, capabilities: [] }
  await page.waitForFunction(() => window.heard.length)
  await page.evaluate(
    ([greeting, to]) =>
      frames[0].postMessage({ ...window.heard[0], type: 'connected', payload: greeting }, to),
    [payload, site.origin],
  )
  await expect.poll(previewStatus(frame)).toMatchObject({ diagnosis })

  await frame.evaluate(() => window.preview.destroy())
  await startStudio(page, { previewOrigin: site.origin })
  await frame.evaluate(
    ([message, to]) => parent.postMessage(message, to),
    [{ type: 'previewReady', session: 's', payload }, studio.origin],
  )
  await expect.poll(studioStatus(page)).toMatchObject({ diagnosis })
})

test('a page that stops answering is lost', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio })
  await frame.goto(await site.page({ path: '/plain' }))
  await page.clock.runFor(PAST_THE_HEARTBEAT)
  await expect.poll(studioStatus(page)).toMatchObject({ diagnosis: { code: 'lost' } })
})

test('a preview that no studio answers says so', async ({ page, site, studio }) => {
  const frame = await openStudio(page, studio, await servePreview(site, allow(studio)))
  await page.clock.runFor(PAST_THE_HEARTBEAT)
  await expect.poll(previewStatus(frame)).toMatchObject({ diagnosis: { code: 'no-studio' } })
  await startStudio(page, { previewOrigin: site.origin })
  await expect.poll(previewStatus(frame)).toEqual({ state: 'connected' })
})
