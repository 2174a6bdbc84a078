import { stegaClean } from '@inkpath/stega-encoder'
import { expect, test as base } from '../../harness/test.js'
import { loadPosts } from './app/content.js'
import { runOnServer } from './bundle.js'

export { expect }

const ALIASES = { 18: { react: 'react-18', 'react-dom': 'react-dom-18' }, 19: {} }
const HEAD = `<style>
  body{margin:30px;font:16px/1.4 sans-serif} #root{display:grid;grid-template-columns:repeat(3,1fr);gap:0 24px}
  #query,footer{grid-column:1/-1} section{padding:16px;margin:40px 0} .rating{height:60px} .shout{margin:40px 0}
</style>`
const renderers = {}

const root = (props, html = '') =>
  `<div id="root">${html}</div><script>props = ${JSON.stringify(props)}</script>`

/** The site's frame, and what a test does in it. */
function drivePreview(frame) {
  const { mouse } = frame.page()

  /** Points near an element's start until it is hovered, whatever the overlay lays over it. */
  async function hover(selector) {
    const { x, y } = await frame.locator(selector).boundingBox()
    await mouse.move(x - 20, y + 8)
    await mouse.move(x + 6, y + 8, { steps: 2 })
    await expect(frame.locator('inkpath-overlay [part=label]')).toBeVisible()
  }

  async function choose(selector, name) {
    await hover(selector)
    await frame.getByRole('button', { name: 'More actions' }).click()
    await frame.getByRole('menuitem', { name }).click()
  }

  /** The overlay draws nothing until there is a sign of an editor. */
  async function wakeOverlay() {
    let moves = 0
    await expect
      .poll(async () => {
        await mouse.move(15 + (moves++ % 2), 300)
        return frame.locator('inkpath-overlay').count()
      })
      .toBe(1)
  }

  const setSite = (changes) => frame.evaluate((given) => window.probe.set(given), changes)
  return { frame, hover, choose, wakeOverlay, setSite }
}

/** The studio of `app/studio.jsx`. */
function driveStudio(page) {
  /** One of its records: `saves`, `queries`, `focused`, `statuses` or `content`. */
  const read = (name) => page.evaluate((key) => window.cms[key], name)
  return {
    read,
    saved: async (id = 'tides') => (await read('content')).drafts.find(({ _id }) => _id === id),
    set: (changes) => page.evaluate((given) => window.cms.set(given), changes),
    type: (...args) => page.evaluate((given) => window.cms.type(...given), args),
    update: (update) => page.evaluate((given) => window.cms.connection.update(given), update),
  }
}

export const test = base.extend({
  react: [19, { option: true }],

  /** What either window logged as an error or a warning. The test fails if any is left in it. */
  problems: [
    async ({ page }, provide) => {
      const problems = []
      page.on('pageerror', (error) => problems.push(error.message))
      page.on('console', (message) => {
        if (['error', 'warning'].includes(message.type())) problems.push(message.text())
      })
      await provide(problems)
      expect(problems).toEqual([])
    },
    { auto: true },
  ],

  cms: ({ page }, provide) => provide(driveStudio(page)),

  /**
   * Opens the server-rendered site under StrictMode. It is in the studio, which gets
   * `studioProps`, unless those are `false`.
   */
  open: async ({ page, site, studio, react }, provide) => {
    const alias = ALIASES[react]
    await provide(async (siteProps, studioProps = {}) => {
      const props = { initial: loadPosts(siteProps.params), studio: studio.origin, ...siteProps }
      const { render } = await (renderers[react] ??= runOnServer(
        `export * from './app/server.jsx'`,
        { alias },
      ))
      const url = await site.page({
        head: HEAD,
        body: root(props, render(props)),
        script: `import './browser/react/app/client.jsx'`,
        alias,
      })
      const script = `import './browser/react/app/studio.jsx'`
      const body = root({ url, ...studioProps })
      await page.goto(studioProps ? await studio.page({ body, script, alias }) : url)
      await expect.poll(() => page.frames().at(-1).url()).toBe(url)
      const frame = page.frames().at(-1)
      await frame.waitForFunction(() => window.probe?.set)
      expect(await frame.evaluate(() => parseInt(window.version))).toBe(react)
      const preview = drivePreview(frame)
      if (siteProps.mounted === false) return preview
      if (studioProps) await expect(page.locator('output')).toHaveText('connected')
      await preview.wakeOverlay()
      return preview
    })
  },
})

/** Declares the same tests under each version of React. */
export function underEachReact(declare) {
  for (const react of [18, 19]) {
    test.describe(`React ${react}`, () => {
      test.use({ react })
      declare()
    })
  }
}

export const expectText = (locator, expected) =>
  expect.poll(async () => stegaClean(await locator.allTextContents())).toEqual([expected].flat())
