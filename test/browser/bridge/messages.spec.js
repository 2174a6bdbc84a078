import { expect, test } from '../../harness/test.js'
import { allow, callsTo, connectPair, expectConnected, latest, servePreview } from './pair.js'

const node = { id: 'home', path: 'title' }

/** Restarts the studio with handlers, which cannot cross into the page as values. */
async function restartStudio(page, frame, site, handlers) {
  await page.evaluate(
    `connection.destroy(); start({ previewOrigin: '${site.origin}', ${handlers} })`,
  )
  await expectConnected(page, frame)
}

test('focus, blur and toggle go both ways', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio })
  await frame.evaluate((field) => {
    window.preview.on('blur', () => (window.blurred = true))
    window.preview.send('focus', { info: {}, node: { id: 7 } })
    window.preview.send('focus', { info: {}, node: field })
    window.preview.send('blur')
    window.preview.send('toggle', { enabled: false })
  }, node)
  await expect.poll(callsTo(page, 'toggle')).toEqual([false])
  expect(await callsTo(page, 'focus')()).toEqual([{ info: {}, node }])
  expect(await callsTo(page, 'blur')()).toHaveLength(1)

  await page.evaluate((field) => {
    window.connection.focus(field)
    window.connection.blur()
    window.connection.setEnabled(true)
  }, node)
  await expect.poll(latest(frame, 'toggle')).toEqual({ enabled: true })
  expect(await latest(frame, 'focus')()).toEqual({ node })
  expect(await frame.evaluate(() => window.blurred)).toBe(true)
})

test('navigation goes both ways and stays on the site', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio })
  await servePreview(site, allow(studio), { path: '/about' })
  const lastUrl = async () => (await callsTo(page, 'navigate')()).at(-1)?.url
  await frame.evaluate(() => history.pushState(null, '', '/routed?a=1'))
  await expect.poll(lastUrl).toBe('/routed?a=1')
  await page.evaluate(() => window.connection.navigate('/about'))
  await expect.poll(lastUrl).toBe('/about')
  for (const url of [studio.origin, 'javascript:alert(1)']) {
    await expect(page.evaluate((to) => window.connection.navigate(to), url)).rejects.toThrow(
      /previewOrigin lists/,
    )
  }

  // The studio takes some seconds to learn that this page has no runtime.
  await frame.goto(await site.page({ path: '/plain' }))
  await page.evaluate(() => window.connection.navigate('/'))
  await expect.poll(lastUrl, { timeout: 15_000 }).toBe('/')
})

test("the site's router gets paths of its own origin only", async ({ page, site, studio }) => {
  const frame = await connectPair(
    { page, site, studio },
    'history: { subscribe: () => () => {}, update: ({ url }) => (window.routes ??= []).push(url) }',
  )
  const session = await page.evaluate(() => window.heard.at(-1).session)
  await page.evaluate(
    ([id, to, urls]) => {
      for (const url of urls) {
        frames[0].postMessage({ type: 'navigate', session: id, payload: { type: 'push', url } }, to)
      }
    },
    [session, site.origin, ['javascript:alert(1)', studio.origin, '/.//localhost/x', '/end']],
  )
  await expect.poll(() => frame.evaluate(() => window.routes)).toEqual(['/localhost/x', '/end'])
})

test('every request ends in a reply, an error or a timeout', async ({ page, site, studio }) => {
  await page.clock.install()
  const frame = await connectPair({ page, site, studio })
  await restartStudio(
    page,
    frame,
    site,
    `onEdit({ info }) {
      if (info.data === 'throw') throw new Error('Out of order')
      return info.data === 'hang' ? new Promise(() => (window.hanging = true)) : true
    }`,
  )
  const request = (type, payload) =>
    frame.evaluate(
      (args) => window.preview.request(...args).catch(({ code, message }) => ({ code, message })),
      [type, payload],
    )
  expect(await request('edit', { info: {} })).toEqual({ handled: true })
  expect(await request('edit', { info: { data: 'throw' } })).toEqual({
    code: 'unavailable',
    message: 'Out of order',
  })
  expect(await request('edit', 'malformed')).toMatchObject({ code: 'refused' })
  expect(await request('load', { id: 'home' })).toMatchObject({ code: 'refused' })

  const hanging = request('edit', { info: { data: 'hang' } })
  await page.waitForFunction(() => window.hanging)
  await page.clock.fastForward(10_500)
  expect(await hanging).toMatchObject({ code: 'timeout' })
})

test('a slow query never overwrites a newer result', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio })
  await restartStudio(
    page,
    frame,
    site,
    `runQuery: ({ perspective }) =>
      new Promise((done) => ((window.runs ??= []).push(() => done({ result: perspective }))))`,
  )
  await frame.evaluate(() => window.preview.send('listen', { id: 'q', query: 'all' }))
  await page.waitForFunction(() => window.runs?.length === 1)
  await page.evaluate(async () => {
    window.connection.setPerspective('published')
    for (const finish of window.runs.toReversed()) await finish()
    await new Promise((resolve) => setTimeout(resolve))
    window.connection.setEnabled(true)
  })
  await expect.poll(latest(frame, 'toggle')).toBeTruthy()
  expect(await latest(frame, 'queryResult')()).toEqual({ id: 'q', result: 'published' })
})
