import { readFileSync } from 'node:fs'
import { loadUi, SCRIPT, test as base } from '../browser/overlay/fixtures.js'

const SHEETS = [
  'node_modules/swiper/swiper-bundle.css',
  'node_modules/tippy.js/dist/tippy.css',
  'site/style.css',
]
export const head = SHEETS.map(
  (path) => `<style>${readFileSync(new URL(path, import.meta.url))}</style>`,
).join('')

/** The page, for any server. Its overlay is started by the test. */
export const serveSite = (site) =>
  site.page({
    head,
    body: '<main></main>',
    script: `import './libraries/site/main.jsx'\n${SCRIPT}`,
    mode: 'production',
  })

export const test = base.extend({
  /** Opens one part of the page, with a running overlay. Page errors fail the test. */
  part: async ({ page, site }, provide) => {
    const errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    await page.route(
      ({ hostname }) => !/^(127\.0\.0\.1|localhost)$/.test(hostname),
      (route) => route.abort(),
    )
    await provide(async (name) => {
      await page.goto(`${await serveSite(site)}?only=${name}`)
      await page.evaluate(() => void (window.controller = window.createVisualEditing()))
      await loadUi(page)
    })
    base.expect(errors).toEqual([])
  },
})

/** Points at the middle of the text, whatever the library lays over it, and clicks. */
export async function clickText(page, text, options) {
  const { x, y, width, height } = await page.getByText(text).first().boundingBox()
  await page.mouse.click(x + width / 2, y + height / 2, options)
}

export const focusPath = (page, path) =>
  page.evaluate((given) => window.controller.focus({ id: 'post', path: given }), path)
