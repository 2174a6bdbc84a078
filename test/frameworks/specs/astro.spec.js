import {
  testAuthorize,
  testEditing,
  testExit,
  testNavigation,
  testPerspective,
  testTokens,
  testVisitor,
} from './shared-flows.js'
import { expect, test } from './test.js'

const pathOf = (slug) => `/site/stories/${slug}`

testTokens()
testEditing(pathOf, 'salt')
testNavigation(pathOf)
testPerspective(pathOf)
testExit(pathOf)
testVisitor(pathOf)
testAuthorize()

test("a refresh renews an island's props and slot, and keeps its state", async ({ studio }) => {
  await studio.open(pathOf('dunes'))
  await studio.likes.click()
  await studio.heading.click()
  await expect(studio.preview.getByText('At title')).toBeVisible()
  await studio.titleInput.fill('Islands')
  await expect(studio.preview.locator('aside')).toHaveAttribute('data-title', 'Islands')
  await expect(studio.preview.locator('aside small')).toHaveText('Islands')
  await studio.likes.click()
  await expect(studio.likes).toHaveText('Likes: 2')
})

test('a page with no router is edited, and has no script for visitors', async ({
  site,
  studio,
}) => {
  for (const path of ['/site/plain/lighthouse', '/site/about']) {
    expect(await (await fetch(site.origin + path)).text()).toMatch(/^(?!.*<script).*<h1/s)
  }
  await studio.open('/site/plain/lighthouse')
  await studio.goTo('/site/plain/rock-pools')
  await studio.expectRendered('A field guide to one rock pool')
  await studio.heading.click()
  await expect(studio.titleInput).toHaveValue('A field guide to one rock pool')
  await studio.inPreview(() => (window.neverReloaded = true))
  await studio.titleInput.fill('Pools')
  await studio.expectRendered('Pools')
  expect(await studio.inPreview(() => window.neverReloaded)).toBe(true)
})
