import { frameAncestors } from '@inkpath/studio-bridge/draft-mode'
import { expect, test } from '../../harness/test.js'
import { openFramed, serveDraftSite } from './draft-site.js'

test('draft mode lasts in a cross-site frame, only there, until the exit', async ({
  page,
  context,
  site,
  studio,
}) => {
  const { previewUrl, storyUrl } = await serveDraftSite(site)
  const frame = await openFramed(page, studio, await previewUrl('/story?a=1'))
  await expect(frame.locator('h1')).toHaveText('Draft')
  expect(frame.url()).toBe(`${storyUrl}?a=1`)
  expect(await frame.evaluate(() => document.cookie)).toBe('')
  expect(await context.cookies()).toMatchObject([
    {
      name: 'inkpath-draft',
      httpOnly: true,
      secure: true,
      sameSite: 'None',
      partitionKey: 'http://localhost',
    },
  ])

  const tab = await context.newPage()
  await tab.goto(storyUrl)
  await expect(tab.locator('h1')).toHaveText('Published')

  await frame.getByText('Exit').click()
  await expect(frame.locator('h1')).toHaveText('Published')
  expect(frame.url()).toBe(`${storyUrl}?a=1`)
  expect(await context.cookies()).toEqual([])
})

test('it works in a window on localhost', async ({ page, studio: localhost }) => {
  const { previewUrl } = await serveDraftSite(localhost)
  await page.goto(await previewUrl())
  await expect(page.locator('h1')).toHaveText('Draft')
  await page.getByText('Exit').click()
  await expect(page.locator('h1')).toHaveText('Published')
})

test('a redirect to another site stays on this one', async ({ page, site, stranger }) => {
  const { storyUrl } = await serveDraftSite(site)
  const { host } = new URL(stranger.origin)
  for (const start of ['http://', '//', '/\\', '/\t/']) {
    const query = new URLSearchParams({ secret: 'test secret', redirect: `${start}${host}/story` })
    await page.goto(`${site.origin}/api/enable?${query}`)
    expect(page.url()).toBe(storyUrl)
  }
})

for (const [name, head] of Object.entries({
  'a prefetch link': '<link rel="prefetch" href="/api/disable">',
  'a speculation rule':
    '<script type="speculationrules">{"prefetch":[{"urls":["/api/disable"]}]}</script>',
  'a bare fetch': '<script>fetch("/api/disable")</script>',
})) {
  test(`${name} leaves draft mode on, and the click still exits`, async ({ page, site }) => {
    const { previewUrl, storyUrl, exits } = await serveDraftSite(site, { head })
    await page.goto(await previewUrl())
    await expect.poll(() => exits).toEqual([409])
    expect(await page.evaluate(async (url) => (await fetch(url)).text(), storyUrl)).toContain(
      '<h1>Draft',
    )
    await page.getByText('Exit').click()
    await expect(page.locator('h1')).toHaveText('Published')
  })
}

test('frame-ancestors admits the studio and nobody else', async ({
  page,
  site,
  studio,
  stranger,
}) => {
  const headers = { 'content-security-policy': frameAncestors(`${studio.origin}/admin`) }
  const { storyUrl } = await serveDraftSite(site, { headers })
  await expect((await openFramed(page, studio, storyUrl)).locator('h1')).toHaveText('Published')
  const refusal = page.waitForEvent('console', (message) => /frame-ancestors/.test(message.text()))
  const frame = await openFramed(page, stranger, storyUrl)
  await refusal
  await expect(frame.getByText('Published')).toHaveCount(0)
})
