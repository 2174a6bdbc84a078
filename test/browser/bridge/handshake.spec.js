import { expect, test } from '../../harness/test.js'
import {
  allow,
  callsTo,
  connectPair,
  expectConnected,
  latest,
  openStudio,
  previewStatus,
  servePreview,
  startStudio,
  studioStatus,
} from './pair.js'

const countRefreshes = 'refresh: () => { window.refreshes = (window.refreshes ?? 0) + 1 }'

test('connects when the studio starts first', async ({ page, site, studio }) => {
  const frame = await openStudio(page, studio, await servePreview(site))
  await startStudio(page, { previewOrigin: `${site.origin}/some/path/` })
  await frame.evaluate((allowedOrigins) => {
    window.preview = window.connectPreview({ allowedOrigins })
  }, `${studio.origin}/`)
  await expectConnected(page, frame)
  expect(await frame.evaluate(() => window.preview.can('focus'))).toBe(true)
  expect(await frame.evaluate(() => window.preview.can('mutations'))).toBe(false)
})

test('a reloaded preview is told the state again', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio })
  await page.evaluate(() => {
    window.connection.share('grid', { on: true })
    window.connection.setPerspective('published')
    window.connection.setTitles({ home: 'Home' })
  })
  await frame.goto(frame.url())
  await expect.poll(latest(frame, 'sharedState')).toEqual({ state: { grid: { on: true } } })
  await expect.poll(latest(frame, 'perspective')).toEqual({ perspective: 'published' })
  await expect.poll(latest(frame, 'titles')).toEqual({ titles: { home: 'Home' } })
})

test('a restarted studio is told the page again', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio })
  await frame.evaluate(() => window.preview.send('documents', { documents: [{ id: 'home' }] }))
  await expect.poll(callsTo(page, 'documents')).toHaveLength(1)
  await page.evaluate(() => window.connection.destroy())
  await expect.poll(previewStatus(frame)).toMatchObject({ diagnosis: { code: 'lost' } })
  await startStudio(page, { previewOrigin: site.origin })
  await expectConnected(page, frame)
  await expect.poll(callsTo(page, 'documents')).toEqual([[{ id: 'home' }], [{ id: 'home' }]])
})

test('a popup connects, and again after its opener reloads', async ({ page, site, studio }) => {
  const url = await servePreview(site, allow(studio))
  await openStudio(page, studio)
  const open = (address) =>
    page.evaluate(
      ([href, previewOrigin]) =>
        window.start({ target: window.open(href, 'preview'), previewOrigin }),
      [address, site.origin],
    )
  const [popup] = await Promise.all([page.waitForEvent('popup'), open(url)])
  await expectConnected(page, popup)
  await page.reload()
  await open('')
  await expectConnected(page, popup)
  await page.evaluate(() => window.connection.share('after', 'reload'))
  await expect.poll(latest(popup, 'sharedState')).toEqual({ state: { after: 'reload' } })
})

test('wildcard subdomains connect at both ends', async ({ page, site, studio }) => {
  const withHost = (url, host) => url.replace(/\/\/[^:]+/, `//${host}`)
  const pattern = withHost(studio.origin, '*.cms.localhost')
  const url = await servePreview(site, `{ allowedOrigins: '${pattern}' }`)
  await openStudio(page, studio, withHost(url, 'pr-7.site.localhost'))
  await page.goto(withHost(page.url(), 'team.cms.localhost'))
  await startStudio(page, { previewOrigin: withHost(site.origin, '*.site.localhost') })
  await expectConnected(page, page.frames()[1])
})

test('a CMS that knows two messages gets a live preview', async ({ page, site, studio }) => {
  const url = await servePreview(site, allow(studio, countRefreshes))
  const frame = await openStudio(page, studio, url)
  await expect
    .poll(() => page.evaluate(() => window.heard.map(({ type }) => type)))
    .toContain('previewReady')
  await page.evaluate((origin) => {
    for (const junk of [null, 'update', 7, { type: 'other' }, { type: 'focus', payload: 1 }]) {
      frames[0].postMessage(junk, origin)
    }
    frames[0].postMessage({ type: 'update' }, origin)
  }, site.origin)
  await expect.poll(previewStatus(frame)).toEqual({ state: 'connected' })
  expect(await frame.evaluate(() => window.refreshes)).toBe(1)
})

test('a studio may write null for what is absent', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio }, countRefreshes)
  await page.evaluate((origin) => {
    const { session } = window.heard.at(-1)
    frames[0].postMessage({ type: 'update', session, seq: null, payload: null }, origin)
  }, site.origin)
  await expect.poll(() => frame.evaluate(() => window.refreshes)).toBe(1)
  await page.evaluate((origin) => {
    frames[0].postMessage({ type: 'update', session: null, payload: null }, origin)
  }, site.origin)
  await expect.poll(() => frame.evaluate(() => window.refreshes)).toBe(2)
})

test('a page that knows two messages gets only a bare update', async ({ page, site, studio }) => {
  const frame = await openStudio(page, studio, await servePreview(site))
  await startStudio(page, { previewOrigin: site.origin })
  await frame.evaluate((to) => parent.postMessage({ type: 'previewReady' }, to), studio.origin)
  await expect.poll(studioStatus(page)).toEqual({ state: 'connected' })
  await page.evaluate(() => {
    window.connection.share('secret', 1)
    window.connection.update()
  })
  await expect
    .poll(() => frame.evaluate(() => window.heard.filter(({ type }) => type !== 'ping')))
    .toEqual([{ type: 'update' }])
})

test('an unlisted studio gets nothing and is not obeyed', async ({
  page,
  site,
  studio,
  stranger,
}) => {
  const url = await servePreview(site, allow(studio, countRefreshes))
  const frame = await openStudio(page, stranger, url)
  await startStudio(page, { previewOrigin: site.origin })
  await page.evaluate(() => frames[0].postMessage({ type: 'update' }, '*'))
  await expect.poll(() => frame.evaluate(() => window.heard)).toContainEqual({ type: 'update' })
  expect(await previewStatus(frame)()).toMatchObject({
    diagnosis: { code: 'wrong-origin', seen: stranger.origin, expected: studio.origin },
  })
  expect(await frame.evaluate(() => window.refreshes)).toBeUndefined()
  // Messages keep their order, so anything the library had posted would come before this one.
  await frame.evaluate(() => parent.postMessage('last', '*'))
  await expect.poll(() => page.evaluate(() => window.heard)).toEqual(['last'])
})

test('an unlisted page gets nothing and is not obeyed', async ({
  page,
  site,
  studio,
  stranger,
}) => {
  const frame = await connectPair({ page, site, studio })
  const url = await servePreview(stranger, allow(studio))
  await page.locator('iframe').evaluate((iframe, src) => (iframe.src = src), url)
  await expect.poll(studioStatus(page)).toMatchObject({
    diagnosis: { code: 'wrong-origin', seen: stranger.origin, expected: site.origin },
  })
  await page.evaluate(() => {
    window.connection.share('secret', 1)
    window.connection.update()
    frames[0].postMessage('last', '*')
  })
  await expect.poll(() => frame.evaluate(() => window.heard)).toEqual(['last'])
})

test('a second window of an allowed origin is not obeyed', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio }, countRefreshes)
  await page.evaluate((origin) => {
    const sibling = document.body.appendChild(document.createElement('iframe'))
    sibling.contentWindow.eval(`parent.frames[0].postMessage({ type: 'update' }, '${origin}')`)
  }, site.origin)
  await expect.poll(() => frame.evaluate(() => window.heard)).toContainEqual({ type: 'update' })
  expect(await frame.evaluate(() => window.refreshes)).toBeUndefined()
})

test('outside a frame the page stands alone', async ({ page, site, studio }) => {
  await page.goto(await servePreview(site, allow(studio)))
  expect(await previewStatus(page)()).toEqual({ state: 'standalone' })
})
