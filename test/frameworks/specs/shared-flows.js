import { createDraftMode } from '@inkpath/studio-bridge/draft-mode'
import { expect, hasMarks, test } from './test.js'

const LIGHTHOUSE = 'The last light on the headland'
const HARBOUR = 'Why the harbour is painted'
const FERRY = 'Eleven hours on the night ferry'
/** Strings that survive minifying, from the bridge and the overlay. */
const EDITING_CODE = ['previewReady', 'edit:open']

export const signedUrl = (site, options) =>
  createDraftMode({ secret: site.draftSecret }).createPreviewUrl({
    url: site.enableUrl,
    ...options,
  })

/** Keeps requests waiting until the returned function is called. */
async function holdRequests(page, pattern) {
  let release
  const released = new Promise((resolve) => (release = resolve))
  await page.route(pattern, (route) => released.then(() => route.continue()))
  return release
}

/** `pathOf(slug)` is the path of a story's page. The test changes the draft of `slug`. */
export function testEditing(pathOf, slug, hash = '') {
  test('an edit in the page is saved, and the refresh keeps scroll and state', async ({
    studio,
  }) => {
    await studio.open(pathOf(slug) + hash)
    await studio.likes.click()
    await studio.inPreview(() => scrollTo(0, 120))

    await studio.heading.dblclick()
    await studio.textInPage.fill('Typed in the page')
    await studio.expectText(studio.heading, 'Typed in the page')
    await studio.textInPage.press('Enter')
    await studio.expectRendered('Typed in the page')

    await studio.titleInput.fill('Typed in the studio')
    await studio.expectRendered('Typed in the studio')
    await studio.expectText(studio.heading, 'Typed in the studio')
    await expect(studio.likes).toHaveText('Likes: 1')
    expect(await studio.inPreview(() => scrollY)).toBe(120)
    await expect(studio.address).toHaveValue(pathOf(slug) + hash)
  })
}

export function testNavigation(pathOf) {
  test('navigation goes both ways, through the router', async ({ studio }) => {
    const url = () => studio.inPreview(() => location.pathname + location.search)
    await studio.open(pathOf('lighthouse'))
    await studio.inPreview(() => (window.neverReloaded = true))

    await studio.preview.getByText('Next story').click()
    await expect(studio.address).toHaveValue(pathOf('harbour'))
    await studio.expectRendered(HARBOUR)

    await studio.goTo(`${pathOf('lighthouse')}?from=studio`)
    await studio.expectRendered(LIGHTHOUSE)
    expect(await url()).toBe(`${pathOf('lighthouse')}?from=studio`)

    await studio.inPreview(() => history.back())
    await expect(studio.address).toHaveValue(pathOf('harbour'))
    await studio.expectRendered(HARBOUR)
    expect(await studio.inPreview(() => window.neverReloaded)).toBe(true)

    await studio.inPreview(() => (location.hash = 'part'))
    await expect(studio.address).toHaveValue(`${pathOf('harbour')}#part`)
  })

  test('a refresh does not cancel a navigation that is under way', async ({ page, studio }) => {
    const release = await holdRequests(page, /127\.0\.0\.1.*\/harbour/)
    await studio.open(pathOf('lighthouse'))
    await studio.preview.getByText('Next story').click()

    const refresh = page.getByRole('button', { name: 'Refresh' })
    // Not every router makes the refresh wait, so the button may be busy only for a moment.
    await refresh.evaluate(
      (button) =>
        new Promise((resolve) => {
          const observer = new MutationObserver(() => button.ariaBusy === 'true' && resolve())
          observer.observe(button, { attributes: true })
          button.click()
        }),
    )
    release()
    await studio.expectRendered(HARBOUR)
    await expect(studio.address).toHaveValue(pathOf('harbour'))
  })
}

export function testPerspective(pathOf) {
  test('the Published switch reaches the loader, with no reload', async ({ studio }) => {
    const draft = `A draft ${crypto.randomUUID().slice(0, 4)} of it`
    await studio.open(pathOf('night-ferry'))
    await studio.inPreview(() => (window.neverReloaded = true))
    await studio.heading.click()
    await studio.titleInput.fill(draft)
    await studio.expectRendered(draft)

    await studio.show('Published')
    await studio.expectRendered(FERRY)
    await studio.preview.getByText('Next story').click()
    await studio.expectRendered(HARBOUR)
    expect(hasMarks(await studio.heading.textContent())).toBe(false)
    await studio.show('Draft')
    await expect.poll(async () => hasMarks(await studio.heading.textContent())).toBe(true)
    expect(await studio.inPreview(() => window.neverReloaded)).toBe(true)
  })
}

/** `pathOf(slug)` is a page with `Live.vue` or `Live.svelte`, under the Exclaim plugin. */
export function testComponents(pathOf, slug) {
  test('live queries, documents, shared state and a plugin work', async ({ page, studio }) => {
    const { preview } = studio
    await studio.open(pathOf(slug))
    await expect(preview.locator('#studio')).toHaveText('true false')
    await expect(preview.locator('#document')).toHaveText('Low Tide')
    await page.getByText('Show paths').click()
    await expect(preview.locator('#studio')).toHaveText('true true')

    // The site's server brings nothing for now, so only the live query renders.
    const release = await holdRequests(page, /api\/stories|__data\.json/)
    await studio.heading.click()
    await studio.titleInput.fill('Live')
    await studio.expectRendered('Live')

    const exclaim = preview.getByRole('button', { name: 'Exclaim' })
    await studio.heading.hover()
    await expect(exclaim).toHaveAttribute('data-focused', 'true')
    await exclaim.click()
    await expect(exclaim).toHaveAttribute('data-title', 'Live!')
    await expect(studio.titleInput).toHaveValue('Live!')
    await studio.expectRendered('Live!')

    await studio.show('Published')
    await expect(preview.locator('output')).not.toHaveAttribute('data-title', 'Live!')
    await studio.show('Draft')
    await studio.expectRendered('Live!')

    release()
    await preview.getByText('Next story').click()
    await studio.expectRendered(HARBOUR)
  })
}

export function testAuthorize() {
  test('inkpath.server.ts decides who enters', async ({ site }) => {
    const enter = async (redirect) =>
      (await fetch(await signedUrl(site, { redirect }), { redirect: 'manual' })).status
    expect([await enter('/allowed'), await enter('/banned')]).toEqual([307, 401])
  })
}

export function testExit(pathOf) {
  test('the banner exits to the same page, and no cookie is left', async ({
    studio,
    context,
    site,
  }) => {
    const path = `${pathOf('lighthouse')}?a=1`
    const cookies = async () =>
      (await context.cookies()).filter(({ domain }) => domain === '127.0.0.1')
    await studio.open(path)
    expect(hasMarks(await studio.heading.textContent())).toBe(true)
    expect(await cookies()).not.toEqual([])
    for (const cookie of await cookies()) {
      expect(cookie).toMatchObject({ httpOnly: true, partitionKey: 'http://localhost' })
      expect((cookie.expires - Date.now() / 1000) / 3600).toBeCloseTo(12, 1)
    }

    await studio.preview.getByRole('button', { name: 'Exit draft mode' }).click()
    await expect.poll(() => studio.heading.textContent()).toBe(LIGHTHOUSE)
    expect(await studio.inPreview(() => location.href)).toBe(site.origin + path)
    expect(await cookies()).toEqual([])
  })
}

export function testVisitor(pathOf) {
  test('a visitor gets no mark and no editing code; an editor gets both', async ({
    page,
    site,
    scripts,
  }) => {
    const path = pathOf('lighthouse')
    await page.goto(site.origin + path, { waitUntil: 'networkidle' })
    await page.getByText('Likes: 0').click()
    await expect(page.getByText('Likes: 1')).toBeVisible()
    expect(hasMarks(await page.content())).toBe(false)
    const loaded = async () => {
      const text = await scripts()
      return EDITING_CODE.filter((code) => text.includes(code))
    }
    expect(await loaded()).toEqual([])

    // The page itself, or the request that brings its content.
    const drafts = []
    page.on('response', (response) => {
      if (response.status() === 200 && /\/lighthouse\/?$/.test(response.url()))
        drafts.push(response)
    })
    await page.goto(await signedUrl(site, { redirect: path }))
    await expect.poll(loaded).toEqual(EDITING_CODE)
    expect(hasMarks(await page.locator('h1').textContent())).toBe(true)
    expect(drafts.at(-1).headers()['cache-control']).toContain('no-store')
  })
}

export function testTokens() {
  test('a missing, wrong, expired or altered token gets 401', async ({ page, context, site }) => {
    const expired = await signedUrl(site, { expiresIn: 1 })
    const urls = [
      site.enableUrl,
      `${site.enableUrl}?secret=wrong`,
      await signedUrl({ ...site, draftSecret: 'another secret' }),
      (await signedUrl(site)).replace('token=v1.', 'token=v1.9'),
      expired,
    ]
    await expect.poll(async () => (await fetch(expired)).text()).toContain('has expired')
    for (const url of urls) expect((await page.goto(url)).status()).toBe(401)
    expect(await context.cookies()).toEqual([])
  })
}
