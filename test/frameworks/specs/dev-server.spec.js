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

testEditing(pathOf, 'salt')
testPerspective(pathOf)

test.describe(() => {
  test.skip(({ site }) => site.folder === 'astro', 'The Astro site has no Vue or Svelte.')
  testComponents((slug) => `/live/${slug}`, 'dunes')
})
