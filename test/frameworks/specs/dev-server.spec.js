import { testComponents, testEditing, testPerspective } from './shared-flows.js'
import { expect, hasMarks, test } from './test.js'

const pathOf = (slug) => `/stories/${slug}`

// A dev server compiles on demand, and reloads the page when it finds a new dependency.
test.describe.configure({ timeout: 120_000 })

test('a visitor gets the published page', async ({ page, site }) => {
  await page.goto(site.origin + pathOf('lighthouse'), { waitUntil: 'networkidle' })
  await expect(page.locator('main h1')).toHaveText('The last light on the headland')
  expect(hasMarks(await page.content())).toBe(false)
})

// Vite finds a dependency when a page first imports it, then bundles again and reloads. A page that
// was open meanwhile fails to load its chunks, so this happens before the tests that count errors.
test('the studio connects, once the dev server has found its dependencies', async ({
  page,
  site,
}) => {
  const paths = [pathOf('lighthouse'), ...(site.folder === 'astro' ? [] : ['/live/lighthouse'])]
  for (const preview of paths) {
    await expect(async () => {
      await page.goto(`${site.studioUrl}/?${new URLSearchParams({ preview })}`)
      await expect(page.getByRole('status', { name: 'Connection' })).toHaveText('Connected')
      const [, frame] = page.frames()
      await frame.evaluate(() => (window.neverReloaded = true))
      await page.waitForTimeout(4000)
      expect(await frame.evaluate(() => window.neverReloaded)).toBe(true)
    }).toPass()
  }
})

testEditing(pathOf, 'salt')
testPerspective(pathOf)

test.describe(() => {
  test.skip(({ site }) => site.folder === 'astro', 'The Astro site has no Vue or Svelte.')
  testComponents((slug) => `/live/${slug}`, 'dunes')
})
