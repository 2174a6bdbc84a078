import { expect, test } from '../../harness/test.js'
import { openFramed, serveDraftSite } from './draft-site.js'

const banner = (options) => `
  import { showDraftBanner } from '@inkpath/overlay/draft-banner'
  window.removeBanner = showDraftBanner(${JSON.stringify({ exitUrl: '/api/disable', ...options })})`

test('the exit returns to the page on view, under a strict CSP', async ({ page, site }) => {
  const { previewUrl, storyUrl } = await serveDraftSite(site, {
    script: banner(),
    headers: {
      'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'",
    },
  })
  await page.goto(await previewUrl())
  await expect(page.getByRole('status')).toContainText('You are viewing a draft')
  await expect(page.getByRole('status')).toHaveCSS('background-color', 'rgb(27, 29, 35)')

  await page.evaluate(() => history.pushState(null, '', '?a=1&b=%26#part'))
  await page.getByRole('button', { name: 'Exit draft mode' }).click()
  await expect(page.locator('h1')).toHaveText('Published')
  expect(page.url()).toBe(`${storyUrl}?a=1&b=%26#part`)
})

test('labels stay text, and removing it leaves nothing', async ({ page, site }) => {
  const script = banner({ label: '<b>Entwurf</b>', exitLabel: 'Beenden' })
  await page.goto(await (await serveDraftSite(site, { script })).previewUrl())
  await expect(page.getByRole('status')).toHaveText('<b>Entwurf</b>Beenden')
  await page.evaluate(() => window.removeBanner())
  await expect(page.locator('html > *')).toHaveCount(2)
})

test('draft mode is kept in a studio and left outside it', async ({ page, site }) => {
  const script = banner({ insideStudio: 'hide', outsideStudio: 'exit' })
  const { previewUrl, storyUrl } = await serveDraftSite(site, { script })
  // A studio on the same site shares its cookie with ordinary tabs.
  const frame = await openFramed(page, site, await previewUrl())
  await frame.waitForFunction(() => window.removeBanner)
  await expect(frame.locator('h1')).toHaveText('Draft')
  await expect(frame.getByRole('status')).toHaveCount(0)

  const exited = page.waitForRequest(/\/api\/disable/)
  await page.goto(`${storyUrl}?a=1`, { waitUntil: 'commit' })
  await exited
  await expect(page.locator('h1')).toHaveText('Published')
  expect(page.url()).toBe(`${storyUrl}?a=1`)
})

test('an exit that does not work is tried once, then reported', async ({ page, site }) => {
  const script = banner({ exitUrl: '/broken', outsideStudio: 'exit' })
  const { previewUrl } = await serveDraftSite(site, { script })
  let tries = 0
  site.route('/broken', (_, response) => {
    tries++
    response.writeHead(307, { location: '/story' }).end()
  })
  const warned = page.waitForEvent('console', (message) => /still a draft/.test(message.text()))
  await page.goto(await previewUrl(), { waitUntil: 'commit' })
  await warned
  await expect(page.getByRole('status')).toBeVisible()
  expect(tries).toBe(1)
})

test('an exitUrl that is missing or not on the site is refused', async ({
  page,
  site,
  stranger,
}) => {
  for (const exitUrl of [undefined, 'javascript:void 0', stranger.origin]) {
    const failed = page.waitForEvent('pageerror')
    await page.goto(await site.page({ script: banner({ exitUrl }) }))
    expect((await failed).message).toMatch(/exitUrl is .*Give the path/)
  }
})
