import { existsSync, readFileSync } from 'node:fs'
import { fromSource } from '../../harness/entries.js'
import { clickAt, expect, expectBoxOn, mark, test } from './fixtures.js'

const FILE = new URL('../dist/inkpath.min.js', import.meta.resolve('@inkpath/overlay'))

const STUDIO = `
  import { connectStudio } from '@inkpath/studio-bridge'
  const target = document.querySelector('iframe')
  connectStudio({
    target,
    previewOrigin: target.src,
    onStatus: ({ state }) => (document.title = state),
    onFocus: ({ node }) => (document.title = node.path),
  })`

test.skip(!existsSync(FILE) && fromSource, 'The single file needs `npm run build`.')

const serve = (site, attributes) =>
  site.page({
    head: `<script src="${site.file('/inkpath.js', 'text/javascript', readFileSync(FILE))}" ${attributes}></script>`,
    body: `<h1>${mark('Title', 'title')}</h1>`,
    headers: { 'content-security-policy': "default-src 'self'" },
  })

test('one script tag in the head connects a page to a studio', async ({ page, site, studio }) => {
  const src = await serve(site, `data-allowed-origins="https://other.test ${studio.origin}"`)
  const scripts = []
  page.on(
    'request',
    (request) =>
      request.url().startsWith(site.origin) &&
      request.resourceType() === 'script' &&
      scripts.push(request.url()),
  )
  await page.goto(await studio.page({ body: `<iframe src="${src}"></iframe>`, script: STUDIO }))
  await expect(page).toHaveTitle('connected')
  const [frame] = page.mainFrame().childFrames()
  await frame.locator('h1').click()
  await expect(page).toHaveTitle('title')
  await expect(frame.locator('[part=highlight]')).toBeVisible()
  expect(scripts).toHaveLength(1)
})

test('with data-manual, the page starts it', async ({ page, site }) => {
  await page.goto(await serve(site, 'data-manual'))
  await page.evaluate(() => {
    window.controller = window.Inkpath.createVisualEditing({ words: { openIn: 'Ours' } })
  })
  await clickAt(page, 'h1')
  await expect(page.getByRole('button', { name: 'Ours' })).toBeVisible()
  await page.setViewportSize({ width: 800, height: 600 })
  await page.addStyleTag({ url: site.file('/page.css', 'text/css', 'body{margin:60px}') })
  await expectBoxOn(page, 'h1')
})
