import { expect, test } from '../../harness/test.js'
import { connectPair, expectConnected, latest } from './pair.js'

test('refreshes merge, with a trailing one', async ({ page, site, studio }) => {
  const frame = await connectPair(
    { page, site, studio },
    'refresh: ({ data }) => new Promise((done) => (window.runs ??= []).push({ data, done }))',
  )
  const runs = () => frame.evaluate(() => window.runs.map(({ data }) => data))
  await page.evaluate(() => {
    for (const data of [1, 2, 3, 4]) window.connection.update({ data })
  })
  await expect.poll(latest(frame, 'update')).toEqual({ data: 4 })
  expect(await runs()).toEqual([1])
  await frame.evaluate(() => window.runs[0].done())
  await expect.poll(runs).toEqual([1, 4])
})

test('the default reloads and keeps scroll, focus and form state', async ({
  page,
  site,
  studio,
}) => {
  let renders = 0
  // A router that takes over scrolling, and content that arrives late: the browser's own
  // restoration helps with neither.
  const body = () => `
    <h1>Render ${++renders}</h1>
    <input name="q" autocomplete="off" style="position: fixed"><input name="pin" type="password">
    <script>
      history.scrollRestoration = 'manual'
      setTimeout(() => (document.body.style.height = '5000px'), 200)
    </script>`
  const frame = await connectPair({ page, site, studio }, '', { body })
  await frame.locator('[name=pin]').fill('1234')
  await frame.locator('[name=q]').fill('half a thought')
  await frame.waitForFunction(() => document.body.style.height)
  await frame.evaluate(() => scrollTo(0, 1200))

  await page.evaluate(() => window.connection.update())
  await expect(frame.locator('h1')).toHaveText('Render 2')
  await expect.poll(() => frame.evaluate(() => scrollY)).toBe(1200)
  await expect(frame.locator('[name=q]')).toHaveValue('half a thought')
  await expect(frame.locator('[name=q]')).toBeFocused()
  await expect(frame.locator('[name=pin]')).toHaveValue('')
  await expectConnected(page, frame)
  expect(renders).toBe(2)
})

test('a reload leaves the keyboard in the studio, if it has gone there meanwhile', async ({
  page,
  site,
  studio,
}) => {
  let renders = 0
  const body = () => `<h1>Render ${++renders}</h1><input name="q">`
  const frame = await connectPair({ page, site, studio }, '', { body })
  await frame.locator('[name=q]').fill('half a thought')
  const asked = new Promise((resolve) => page.route(frame.url(), resolve))
  await page.evaluate(() => window.connection.update())
  const route = await asked
  await page.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus())
  await route.continue()

  await expect(frame.locator('h1')).toHaveText('Render 2')
  await expect(frame.locator('[name=q]')).toHaveValue('half a thought')
  await page.keyboard.type('on')
  await expect(page.locator('textarea')).toHaveValue('on')
})

test('an update sent between two pages reaches the second', async ({ page, site, studio }) => {
  const frame = await connectPair({ page, site, studio })
  await frame.evaluate(() => window.preview.destroy())
  await page.evaluate(() => window.connection.update())
  await frame.evaluate((allowedOrigins) => {
    window.connectPreview({ allowedOrigins, refresh: () => (window.refreshed = true) })
  }, studio.origin)
  await expect.poll(() => frame.evaluate(() => window.refreshed)).toBe(true)
})

const blockStorage = `<script>
  Object.defineProperty(window, 'sessionStorage', { get() { throw 1 } })
</script>`

test.describe('the published perspective', () => {
  /** Switches to it, in a page whose `refresh` goes on with `code`. Gives what that was asked for. */
  async function publish({ page, site, studio }, code, script = '') {
    let renders = 0
    const frame = await connectPair(
      { page, site, studio },
      `refresh({ perspective }) { parent.postMessage(perspective, '${studio.origin}'); ${code} }`,
      { body: () => `<h1>Render ${++renders}</h1>${script}` },
    )
    await page.evaluate(() => window.connection.setPerspective('published'))
    const asked = () => page.evaluate(() => window.heard.filter((data) => !data.type))
    return { frame, asked }
  }

  for (const code of [
    'return false',
    'location.reload()',
    'setTimeout(() => location.reload(), 200)',
  ]) {
    test(`refreshes once with "${code}"`, async ({ page, site, studio }) => {
      const { frame, asked } = await publish({ page, site, studio }, code)
      await expect(frame.locator('h1')).toHaveText('Render 2')
      await expect.poll(latest(frame, 'perspective')).toEqual({ perspective: 'published' })
      // A second refresh would come after a chunk has loaded, and nothing tells that it will not.
      await page.waitForTimeout(300)
      expect(await asked()).toEqual(['published'])
    })
  }

  for (const [name, script] of Object.entries({ with: '', without: blockStorage })) {
    test(`is asked for again after each reload, ${name} storage`, async ({
      page,
      site,
      studio,
    }) => {
      // The refresh seems a minute old by the next reload.
      const longAgo = 'const now = Date.now(); Date.now = () => now - 60_000'
      const { frame, asked } = await publish({ page, site, studio }, longAgo, script)
      for (const render of [2, 3]) {
        await frame.waitForFunction(() => window.tabStorage(window).getItem('inkpath:perspective'))
        await frame.evaluate(() => void setTimeout(() => location.reload()))
        await expect(frame.locator('h1')).toHaveText(`Render ${render}`)
        await expect.poll(asked).toEqual(Array(render).fill('published'))
      }
    })
  }
})

test('without storage, entries outlast a reload and nothing else', async ({
  page,
  site,
  studio,
}) => {
  const frame = await connectPair({ page, site, studio }, '', { body: blockStorage })
  const read = () => frame.evaluate(() => [window.tabStorage(window).getItem('draft'), window.name])
  const leave = async (code) => {
    await frame.evaluate(`window.preview = undefined; setTimeout(() => { ${code} })`)
    await expectConnected(page, frame)
  }
  await leave(`tabStorage(window).setItem('draft', 'typed'); location.reload()`)
  expect(await read()).toEqual(['typed', ''])
  await leave(`location.search = 'next'`)
  expect(await read()).toEqual([null, ''])
  await leave(`window.name = '\\ninkpath:[["draft","planted"]]'; location.search = 'back'`)
  expect(await read()).toEqual([null, ''])
})
