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

/** The overlay draws nothing until there is a sign of an editor. */
export async function overlayReady(frame) {
  let x = 0
  await expect
    .poll(async () => {
      await frame.page().mouse.move(15 + (x++ % 2), 300)
      return frame.locator('inkpath-overlay').count()
    })
    .toBe(1)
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

  /**
   * Opens the server-rendered site under StrictMode, and returns its frame. It is in the studio,
   * which gets `studioProps`, unless those are `false`.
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
      if (siteProps.mounted === false) return frame
      if (studioProps) await expect(page.locator('output')).toHaveText('connected')
      await overlayReady(frame)
      return frame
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

export const setSite = (frame, changes) =>
  frame.evaluate((given) => window.probe.set(given), changes)

export const setStudio = (page, changes) => page.evaluate((given) => window.cms.set(given), changes)

export const typeInStudio = (page, ...args) =>
  page.evaluate((given) => window.cms.type(...given), args)

export const saved = (page, id = 'tides') =>
  page.evaluate((wanted) => window.cms.content.drafts.find(({ _id }) => _id === wanted), id)

export const expectText = (locator, expected) =>
  expect.poll(async () => stegaClean(await locator.allTextContents())).toEqual([expected].flat())

/** Points near an element's start until it is the hovered one, whatever the overlay lays over it. */
export async function hover(frame, selector, position = { x: 6, y: 8 }) {
  const { mouse } = frame.page()
  const { x, y } = await frame.locator(selector).boundingBox()
  await mouse.move(x - 20, y + position.y)
  await mouse.move(x + position.x, y + position.y, { steps: 2 })
  await expect(frame.locator('inkpath-overlay [part=label]')).toBeVisible()
}

export async function choose(frame, selector, name) {
  await hover(frame, selector)
  await frame.getByRole('button', { name: 'More actions' }).click()
  await frame.getByRole('menuitem', { name }).click()
}
