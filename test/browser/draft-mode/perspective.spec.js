import { expect, test } from '../../harness/test.js'
import { serveDraftSite } from './draft-site.js'

const refreshes = {
  'the default reload': '',
  'a refresh that fetches': `async refresh() {
    const html = await (await fetch(location.href)).text()
    document.querySelector('h1').textContent = /<h1>(.*?)</.exec(html)[1]
  }`,
}

async function openStudio(page, { site, studio }, url) {
  await page.goto(
    await studio.page({
      body: `<iframe src="${url}"></iframe>`,
      script: `import { connectStudio } from '@inkpath/studio-bridge'
        const target = document.querySelector('iframe')
        window.connection = connectStudio({ target, previewOrigin: '${site.origin}' })`,
    }),
  )
  await page.waitForFunction(() => window.connection?.status.state === 'connected')
  return {
    heading: page.frameLocator('iframe').locator('h1'),
    call: (name, value) => page.evaluate(([n, v]) => window.connection[n](v), [name, value]),
  }
}

for (const [name, refresh] of Object.entries(refreshes)) {
  test(`the server follows the Published switch, with ${name}`, async ({ page, site, studio }) => {
    const { previewUrl, storyUrl } = await serveDraftSite(site, {
      script: `import { connectPreview } from '@inkpath/studio-bridge/preview'
        connectPreview({ allowedOrigins: '${studio.origin}', ${refresh} })`,
    })
    const first = await openStudio(page, { site, studio }, await previewUrl())
    await first.call('setPerspective', 'published')
    await expect(first.heading).toHaveText('Published, for an editor')
    await page.frames()[1].goto(`${storyUrl}?next`)
    expect(await first.heading.textContent()).toBe('Published, for an editor')

    // A second tab shares the cookie, and is on drafts.
    const second = await openStudio(await page.context().newPage(), { site, studio }, storyUrl)
    await expect(second.heading).toHaveText('Draft')
    await first.heading.evaluate((heading) => (heading.textContent = 'Old'))
    await first.call('update')
    await expect(first.heading).toHaveText('Published, for an editor')
    await second.heading.evaluate((heading) => (heading.textContent = 'Old'))
    await Promise.all([second.call('update'), first.call('update')])
    await expect(second.heading).toHaveText('Draft')

    await first.call('setPerspective', 'drafts')
    await expect(first.heading).toHaveText('Draft')
  })
}
