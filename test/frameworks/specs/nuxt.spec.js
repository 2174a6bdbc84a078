import {
  signedUrl,
  testAuthorize,
  testComponents,
  testEditing,
  testExit,
  testNavigation,
  testPerspective,
  testTokens,
  testVisitor,
} from './shared-flows.js'
import { expect, hasMarks, test } from './test.js'

const pathOf = (slug) => `/site/stories/${slug}`

testTokens()
testEditing(pathOf, 'salt')
testNavigation(pathOf)
testPerspective(pathOf)
testExit(pathOf)
testVisitor(pathOf)
testAuthorize()
testComponents((slug) => `/site/live/${slug}`, 'dunes')

test('useDraftMode follows the studio', async ({ page, site, studio }) => {
  await page.goto(site.origin + pathOf('lighthouse'))
  await expect(page.locator('main')).toHaveAttribute('data-draft', 'false published')
  await studio.open(pathOf('lighthouse'))
  await expect(studio.preview.locator('main')).toHaveAttribute('data-draft', 'true drafts')
  await studio.show('Published')
  await expect(studio.preview.locator('main')).toHaveAttribute('data-draft', 'true published')
})

test("an editor's request puts no draft into Nitro's cache", async ({ page, site }) => {
  const fresh = await page.goto(await signedUrl(site, { redirect: '/site/api/stories/harbour' }))
  expect(hasMarks(await fresh.text())).toBe(true)
  expect(fresh.headers()['cache-control']).toBe('private, no-store')
  const url = `${site.origin}/site/api/cached/harbour`
  await page.goto(url)
  const cached = await (await fetch(url)).text()
  expect(cached).toContain('Why the harbour is painted')
  expect(hasMarks(cached)).toBe(false)
})
