import { test as base, unmarked } from '../editing/workbench.js'
import { glyphsIn, middleOf } from './glyphs.js'

export { expect, info } from '../editing/workbench.js'
export { largestMove } from './glyphs.js'

/** The workbench, with the overlay's default editor. */
export const test = base.extend({
  async start({ open, page }, provide) {
    await provide(async (render, options = {}) => {
      const bench = await open(render, {
        ...options,
        overlay: { editor: undefined, ...options.overlay },
      })
      const { frame, preview } = bench
      const glyphs = () => frame.evaluate(glyphsIn, 'main')
      const box = preview.getByRole('textbox').first()
      return Object.assign(bench, {
        box,
        glyphs,
        selected: () => frame.evaluate(() => `${getSelection()}`),
        html: async () =>
          unmarked(await frame.evaluate(() => document.querySelector('main').outerHTML)),
        /** Double-clicks a word, and waits for an editor. */
        async editWord(word, { wait = true } = {}) {
          const { x, y } = middleOf(await glyphs(), word)
          const origin = await page.locator('iframe').boundingBox()
          await page.mouse.dblclick(origin.x + x, origin.y + y)
          if (wait) await preview.locator('[role=textbox]:focus').waitFor()
        },
        paste: (data) =>
          frame.evaluate((data) => {
            const clipboardData = new DataTransfer()
            for (const [type, text] of Object.entries(data)) clipboardData.setData(type, text)
            const init = { clipboardData, bubbles: true, cancelable: true }
            document.activeElement.dispatchEvent(new ClipboardEvent('paste', init))
          }, data),
      })
    })
  },
})
