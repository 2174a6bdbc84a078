import { editAttributes, stegaEncode } from '@inkpath/stega-encoder'
import { expect, test as base } from '../../harness/test.js'

export { expect }

export const info = (path, id = 'post') => ({
  origin: 'cms.test',
  data: { id, path, type: 'post' },
})

export const mark = (text, path, id) => stegaEncode(text, info(path, id))

export const editInfo = (path, id) =>
  `data-edit-info='${editAttributes(info(path, id))['data-edit-info']}'`

/** One bundle serves every test: each starts the overlay itself. */
export const SCRIPT = `
  import * as overlay from '@inkpath/overlay'
  Object.assign(window, overlay, { opened: [] })
  addEventListener('edit:open', (event) => {
    opened.push(event.detail.node?.path ?? event.detail.href)
    if (!window.letOpen) event.preventDefault()
  })
  window.paths = () => controller.editables.map(({ node, info }) => node?.path ?? info.href)
  window.nextFrames = async (count = 2) => { while (count--) await new Promise(requestAnimationFrame) }
`

export const HEAD = '<style>body{margin:60px;font:16px/1.5 sans-serif}</style>'

export const test = base.extend({
  /** Opens a page with a running overlay, as `window.controller`. Page errors fail the test. */
  show: async ({ page, site }, provide) => {
    const errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    await provide(
      async (body, { options, head = '', start = true, expectErrors, ...rest } = {}) => {
        if (expectErrors) page.removeAllListeners('pageerror')
        await page.goto(await site.page({ body, head: HEAD + head, script: SCRIPT, ...rest }))
        if (!start) return
        await page.evaluate(
          (given) => void (window.controller = window.createVisualEditing(given)),
          options,
        )
      },
    )
    expect(errors).toEqual([])
  },
})

export const boxes = (page) => page.locator('inkpath-overlay [part=highlight]')
export const label = (page) => page.locator('inkpath-overlay [part=label]')
export const opened = (page) => page.evaluate(() => window.opened)
export const paths = (page) => page.evaluate(() => window.paths())
export const hovered = (page) => page.evaluate(() => window.controller.hovered?.node.path)
export const focused = (page) => page.evaluate(() => window.controller.focused?.node.path)

export const rectOf = (locator) =>
  locator.evaluate((element) => element.getBoundingClientRect().toJSON())

/** Moves the pointer to the middle of an element, whatever covers it. */
export async function pointAt(page, selector) {
  const { x, y, width, height } = await rectOf(page.locator(selector))
  await page.mouse.move(x + width / 2, y + height / 2)
}

export async function clickAt(page, selector) {
  await pointAt(page, selector)
  await page.mouse.down()
  await page.mouse.up()
}

/** Resolves once the code that loads on the first sign of an editor has arrived and run. */
export async function loadUi(page) {
  const loaded = page.waitForResponse(/start-ui/)
  await page.mouse.move(1, 1)
  const url = (await loaded).url()
  await page.evaluate((chunk) => import(chunk).then(() => window.nextFrames()), url)
}

/** Waits until the highlight's edges are within its margin of `expected`, a selector or a rectangle. */
export async function expectBoxOn(page, expected, box = boxes(page)) {
  await expect(async () => {
    const wanted = typeof expected === 'string' ? await rectOf(page.locator(expected)) : expected
    const [actual, ...others] = await box.evaluateAll((all) =>
      all.map((one) => one.getBoundingClientRect().toJSON()),
    )
    expect(others).toEqual([])
    for (const edge of ['left', 'top', 'right', 'bottom']) {
      expect(Math.abs(actual[edge] - wanted[edge]), edge).toBeLessThan(4)
    }
  }).toPass({ timeout: 10_000, intervals: [20, 50, 100] })
}
