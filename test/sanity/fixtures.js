import { stegaClean } from '@inkpath/stega-encoder'
import { expect, test as base } from '../harness/test.js'
import { project, startApi } from './api/start-api.js'
import { documents } from './site/content.js'
import { serveSite } from './site/serve-site.js'
import { serveStudio } from './studio/serve-studio.js'

export { expect }

/** Lets the browser reach the test's own three servers, and nothing else. */
async function confine(context, { api, site, studio }) {
  // The client puts the project's id before the API's host.
  const projectApi = api.origin.replace('//', `//${project.projectId}.`)
  await context.route(
    ({ origin }) => ![api.origin, site.origin, studio.origin].includes(origin),
    (route) => {
      const url = route.request().url()
      return url.startsWith(`${projectApi}/`)
        ? route.continue({ url: url.replace(projectApi, api.origin) })
        : route.abort()
    },
  )
  // The Studio asks who else is present.
  await context.routeWebSocket(/./, () => {})
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern
  async api({}, provide) {
    const api = await startApi(documents)
    await provide(api)
    api.close()
  },

  async studio({ api, site }, provide) {
    const studio = await serveStudio({ project, apiHost: api.origin, siteOrigin: site.origin })
    await provide(studio)
    studio.close()
  },

  preview: ({ page }, provide) => provide(page.frameLocator('iframe')),

  /** Opens a page of the site in Presentation. An error in the site fails the test. */
  async present({ page, context, preview, api, site, studio }, provide) {
    const errors = []
    page.on('pageerror', ({ stack }) => stack?.includes(site.origin) && errors.push(stack))
    await confine(context, { api, site, studio })
    await provide(async (path, { perspective, ...options } = {}) => {
      await serveSite(site, api, { studioOrigin: studio.origin, ...options })
      const query = new URLSearchParams({ preview: path, ...(perspective && { perspective }) })
      await page.goto(`${studio.origin}/presentation?${query}`)
      await preview.locator('body[data-status=connected]').waitFor({ timeout: 120_000 })
    })
    expect(errors).toEqual([])
  },
})

/** While an editor types, the site's own element comes before its stand-in. */
export const expectText = (locator, text) =>
  expect.poll(async () => stegaClean(await locator.first().textContent())).toBe(text)

/** An input of the Studio's form, whose id is its field's path. */
export const input = (page, path) => page.locator(`[id='${path}']`)

export const expectStored = (api, id) => expect.poll(() => api.dataset.get(id))

/** Waits until the page can edit this document. */
export const loaded = (preview, id) =>
  preview.locator('body').evaluate(async (_, id) => {
    await (await window.controller.loadStore()).getDocument(id).getSnapshot()
  }, id)

/** Double-clicks the first word of an element, and waits for the caret. */
export async function editFirstWord(preview, selector) {
  await preview
    .locator(selector)
    .first()
    .dblclick({ position: { x: 8, y: 8 } })
  await preview.locator('[role=textbox]:focus').waitFor()
}

export async function choosePerspective(page, name) {
  await page.getByTestId('global-perspective-menu-button').click()
  await page.getByRole('menuitem', { name }).first().click()
}
