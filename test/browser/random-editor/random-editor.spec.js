// A seed picks what an editor does in the playground. SEEDS=1-200 runs many, and SEEDS=17 one.
import { chromiumOptions } from '../../harness/browsers.js'
import { createRandom } from '../../simulation/random.js'
import { expect, openStudio, test as base } from '../playground/playground-test.js'
import { allowOutages, countHits, Editor } from './editor.js'
import { Intentions, PAGES } from './intentions.js'

const ACTIONS = 10

const seeds = (process.env.SEEDS ?? '1-4').split(',').flatMap((range) => {
  const [first, last = first] = range.split('-').map(Number)
  if (![first, last].every(Number.isInteger)) throw new TypeError('Give SEEDS as 17, or 1-4,9.')
  return Array.from({ length: last - first + 1 }, (_, index) => first + index)
})

const { args, ...launchOptions } = chromiumOptions()
args.push(
  // Nothing here looks at pixels, and a simulated graphics card is much of a seed's cost.
  '--disable-gpu',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
)

const test = base.extend({
  /** Seeds share a tab, because starting its processes costs as much as several actions. */
  tab: [
    async ({ browser }, provide) => {
      const page = await browser.newPage({
        viewport: { width: 1280, height: 720 },
        reducedMotion: 'reduce',
      })
      page.setDefaultTimeout(15_000)
      await page.addInitScript(allowOutages)
      await page.addInitScript(countHits)
      // The editor reloads although the browser warns of unsaved edits.
      page.on('dialog', (dialog) => dialog.accept().catch(() => {}))
      await provide(page)
      await page.close()
    },
    { scope: 'worker' },
  ],
})

test.use({ launchOptions: { ...launchOptions, args } })

for (const seed of seeds) {
  test(`the database and the page are as the editor meant, with seed ${seed}`, async ({
    tab: page,
    playground,
    cms,
  }) => {
    test.slow()
    await cms.reset()
    const random = createRandom(seed)
    const meant = await Intentions.from(cms.draft)
    const place = random.pick(PAGES.slice(0, -1))
    const errors = []
    page.on('pageerror', (error) => errors.push(error.stack))
    const studio = await openStudio(page, playground.studioUrl, place.path)
    const editor = new Editor({ page, studio, cms, meant, random, place })
    try {
      await editor.whenEditable()
      for (let count = 0; count < ACTIONS; count++) await editor.act()
      await editor.rest()
      expect(errors).toEqual([])
      // Chromium gives the frame no storage here, as when third-party cookies are blocked.
      await page.evaluate(() => sessionStorage.clear())
      // The next seed's reset must find nobody listening.
      await page.goto(`${playground.studioUrl}/images/salt.svg`)
    } catch (error) {
      await page.screenshot({ path: test.info().outputPath('failure.png') }).catch(() => {})
      console.error(`Seed ${seed}, from ${place.path}:\n  ${editor.log.join('\n  ')}`)
      throw error
    } finally {
      await page.removeAllListeners('pageerror')
    }
  })
}
