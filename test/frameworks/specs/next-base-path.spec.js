// A site with a base path and trailing slashes, whose draft routes are the Pages Router's.
import {
  testEditing,
  testExit,
  testNavigation,
  testPerspective,
  testTokens,
  testVisitor,
} from './shared-flows.js'
import { expect, test } from './test.js'

testTokens()

test.describe('App Router', () => {
  const pathOf = (slug) => `/site/stories/${slug}/`
  testNavigation(pathOf)
  testVisitor(pathOf)

  test('an address without its slash gets one', async ({ studio }) => {
    await studio.open(pathOf('lighthouse'))
    await studio.goTo('/site/stories/harbour')
    await studio.expectRendered('Why the harbour is painted')
    await expect(studio.address).toHaveValue(pathOf('harbour'))
  })
})

test.describe('Pages Router', () => {
  const pathOf = (slug) => `/site/archive/${slug}/`
  testEditing(pathOf, 'salt', '#part')
  testNavigation(pathOf)
  testPerspective(pathOf)
  testExit(pathOf)
})
