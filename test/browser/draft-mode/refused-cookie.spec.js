import { mkdirSync, writeFileSync } from 'node:fs'
import { chromiumOptions } from '../../harness/browsers.js'
import { expect, test as base } from '../../harness/test.js'
import { openFramed, serveDraftSite } from './draft-site.js'

const BLOCK = 2

/** Blocks 127.0.0.1's cookies while it is framed by localhost, and knows `plain.test` as loopback. */
const test = base.extend({
  async context({ playwright }, provide, testInfo) {
    const profile = testInfo.outputPath('profile')
    const cookies = { 'http://127.0.0.1:*,http://localhost:*': { setting: BLOCK } }
    mkdirSync(`${profile}/Default`, { recursive: true })
    writeFileSync(
      `${profile}/Default/Preferences`,
      JSON.stringify({ profile: { content_settings: { exceptions: { cookies } } } }),
    )
    const options = chromiumOptions()
    const context = await playwright.chromium.launchPersistentContext(profile, {
      ...options,
      args: [
        ...options.args,
        '--host-resolver-rules=MAP plain.test 127.0.0.1',
        '--no-proxy-server',
      ],
    })
    await provide(context)
    await context.close()
  },
})

test('a frame whose cookie is refused says so, and its new window shows the draft', async ({
  page,
  context,
  site,
  studio,
}) => {
  const { previewUrl, storyUrl } = await serveDraftSite(site, {
    script: `import { showDraftBanner } from '@inkpath/overlay/draft-banner'
      showDraftBanner({ exitUrl: '/api/disable', outsideStudio: 'exit' })`,
  })
  const frame = await openFramed(page, studio, await previewUrl('/story?a=1&b=2'))
  await expect(frame.getByText('Your browser refused the cookie')).toBeVisible()
  await frame.getByRole('button', { name: 'Allow cookies here' }).click()
  await expect(frame.getByRole('status')).toContainText('did not allow it')

  const opened = context.waitForEvent('page')
  await frame.getByRole('link', { name: 'Open the preview in a new window' }).click()
  const popup = await opened
  await expect(popup.getByRole('status')).toContainText('You are viewing a draft')
  expect(popup.url()).toBe(`${storyUrl}?a=1&b=2`)
})

// Chromium never refuses a partitioned cookie and then grants access, so the first one is dropped here.
base(
  'with storage access, the frame enters draft mode',
  async ({ page, context, site, studio }) => {
    const { previewUrl } = await serveDraftSite(site, { lostCookies: 1 })
    await context.grantPermissions(['storage-access'])
    const frame = await openFramed(page, studio, await previewUrl())
    await frame.getByRole('button', { name: 'Allow cookies here' }).click()
    await expect(frame.locator('h1')).toHaveText('Draft')
  },
)

test('plain HTTP is told its remedy, which works', async ({ page, site }) => {
  const origin = site.origin.replace('127.0.0.1', 'plain.test')
  const { previewUrl } = await serveDraftSite(site)
  await page.goto(await previewUrl('/story', origin))
  await expect(page.getByText('secure: false')).toBeVisible()

  await serveDraftSite(site, { options: { secure: false } })
  await page.getByRole('link').evaluate((link) => location.assign(link.href))
  await expect(page.locator('h1')).toHaveText('Draft')
  await page.getByText('Exit').click()
  await expect(page.locator('h1')).toHaveText('Published')
})

test("the studio hears the cause, and takes the page's window for its own", async ({
  page,
  context,
  site,
  studio,
}) => {
  const { previewUrl } = await serveDraftSite(site, {
    script: `import { connectPreview } from '@inkpath/studio-bridge/preview'
      connectPreview({ allowedOrigins: '${studio.origin}' })`,
  })
  await page.goto(
    await studio.page({
      body: `<iframe width="800" height="500" src="${await previewUrl()}"></iframe>`,
      script: `import { connectStudio } from '@inkpath/studio-bridge'
        const target = document.querySelector('iframe')
        window.connection = connectStudio({ target, previewOrigin: '${site.origin}' })`,
    }),
  )
  const status = () => page.evaluate(() => window.connection?.status)
  const refused = { diagnosis: { code: 'cookie-refused', seen: site.origin } }
  await expect.poll(status).toMatchObject(refused)
  const frame = page.frameLocator('iframe')

  await page.evaluate(() => void Object.assign(window, { realOpen: open, open: () => null }))
  await frame.getByRole('link').click()
  await expect(frame.getByRole('status')).toContainText('Allow pop-ups')
  await page.evaluate(() => void (window.open = window.realOpen))

  const opened = context.waitForEvent('page')
  await frame.getByRole('link').click()
  const popup = await opened
  await expect(popup.locator('h1')).toHaveText('Draft')
  await expect.poll(status).toEqual({ state: 'connected' })
  await popup.close()
  await expect.poll(status).toMatchObject(refused)
})
