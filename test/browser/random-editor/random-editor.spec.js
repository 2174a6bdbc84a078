// A seed picks what an editor does in the playground. SEEDS=1-200 runs many, and SEEDS=17 one.
import { createRandom } from '../../simulation/random.js'
import { expect, openStudio, test as base } from '../playground/playground-test.js'
import { allowOutages, Editor } from './editor.js'
import { IDS, Intentions, PAGES } from './intentions.js'

const ACTIONS = 10

const [first, last = first] = (process.env.SEEDS ?? '1-4').split('-').map(Number)
if (![first, last].every(Number.isInteger)) throw new TypeError('SEEDS is a number, or 1-200.')

const test = base.extend({
  /** All seeds share the browser's caches. Each has a tab, and so a storage, of its own. */
  tabs: [
    async ({ browser }, provide) => {
      const context = await browser.newContext({
        viewport: { width: 1280, height: 720 },
        reducedMotion: 'reduce',
      })
      context.setDefaultTimeout(15_000)
      await context.addInitScript(allowOutages)
      await provide(context)
      await context.close()
    },
    { scope: 'worker' },
  ],
})

for (let seed = first; seed <= last; seed++) {
  test(`the database and the page are as the editor meant, with seed ${seed}`, async ({
    tabs,
    playground,
    cms,
  }) => {
    test.slow()
    await cms.reset()
    const random = createRandom(seed)
    const documents = await Promise.all(IDS.map(async (id) => [id, await cms.draft(id)]))
    const meant = new Intentions(Object.fromEntries(documents))
    const place = random.pick(PAGES.slice(0, -1))
    const page = await tabs.newPage()
    const errors = []
    page.on('pageerror', (error) => errors.push(error.stack))
    // The editor reloads although the browser warns of unsaved edits.
    page.on('dialog', (dialog) => dialog.accept().catch(() => {}))
    const studio = await openStudio(page, playground.studioUrl, place.path)
    const editor = new Editor({ page, studio, cms, meant, random, place })
    try {
      await editor.whenEditable()
      for (let count = 0; count < ACTIONS; count++) await editor.act()
      await editor.rest()
      expect(errors).toEqual([])
    } catch (error) {
      await page.screenshot({ path: test.info().outputPath('failure.png') }).catch(() => {})
      console.error(`Seed ${seed}, from ${place.path}:\n  ${editor.log.join('\n  ')}`)
      throw error
    } finally {
      await page.close()
    }
  })
}
