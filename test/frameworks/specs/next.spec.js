import { testMatching } from './matching-flow.js'
import {
  signedUrl,
  testEditing,
  testExit,
  testNavigation,
  testPerspective,
  testTokens,
  testVisitor,
} from './shared-flows.js'
import { expect, hasMarks, test } from './test.js'

testTokens()

test.describe('App Router', () => {
  const pathOf = (slug) => `/stories/${slug}`
  testEditing(pathOf, 'salt')
  testNavigation(pathOf)
  testPerspective(pathOf)
  testExit(pathOf)
  testVisitor(pathOf)
  testMatching(pathOf)

  test('a plugin edits the document', async ({ studio }) => {
    await studio.open(pathOf('dunes'))
    await studio.heading.hover()
    await studio.preview.getByRole('button', { name: 'Exclaim' }).click()
    await studio.expectRendered('The hills that walk inland!')
  })

  test('the page stays static for visitors, and only the studio may frame it', async ({ site }) => {
    const { headers } = await fetch(site.origin + pathOf('lighthouse'))
    expect(headers.get('x-nextjs-cache')).toBe('HIT')
    expect(headers.get('content-security-policy')).toBe(`frame-ancestors 'self' ${site.studioUrl}`)
  })

  test("Next's prefetch of an exit link leaves draft mode on", async ({ page, site }) => {
    const prefetch = page.waitForResponse(/\/api\/draft\/disable/)
    await page.goto(await signedUrl(site, { redirect: pathOf('lighthouse') }))
    expect((await prefetch).status()).toBe(409)
    await page.reload()
    expect(hasMarks(await page.locator('h1').textContent())).toBe(true)

    await page.getByRole('link', { name: 'Leave' }).click()
    await expect.poll(() => page.locator('h1').textContent()).toBe('The last light on the headland')
    expect(page.url()).toBe(site.origin + pathOf('lighthouse'))
  })

  test("Next's own cookie is not enough", async ({ page, context, site }) => {
    await page.goto(await signedUrl(site, { redirect: pathOf('lighthouse') }))
    await context.clearCookies({ name: 'inkpath-draft' })
    expect(await context.cookies()).toMatchObject([{ name: '__prerender_bypass' }])
    await page.reload()
    expect(hasMarks(await page.content())).toBe(false)
  })
})

test.describe('Pages Router', () => {
  const pathOf = (slug) => `/archive/${slug}`
  testEditing(pathOf, 'rock-pools')
  testNavigation(pathOf)
  testPerspective((slug) => `/fresh/${slug}`)
  testVisitor(pathOf)
  testMatching(pathOf)
})

test.describe('<Sources> in a server component', () => {
  testEditing((slug) => `/unmarked/${slug}`, 'rock-pools')
})
