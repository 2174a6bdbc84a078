import { expect, test as base } from '@playwright/test'
import { stegaClean } from '@inkpath/stega-encoder'
import { startServer } from '../harness/server.js'
import { createArticle } from './content.js'
import { serveSite } from './serve-site.js'
import { startPayload } from './start-payload.js'

export { expect }

export const expectText = (locator, texts) =>
  expect
    .poll(() => locator.allTextContents().then(stegaClean, () => 'the page is reloading'))
    .toEqual([texts].flat())

export const test = base.extend({
  cms: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern
    async ({}, provide) => {
      const site = await startServer('localhost')
      const payload = await startPayload(site.origin)
      const settings = await serveSite(site, payload)
      await provide({ ...payload, siteOrigin: site.origin, settings })
      await payload.stop()
      site.close()
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  /** Opens an article in the admin panel, with its preview. By default it is a new one. */
  open: async ({ cms, browser, viewport }, provide) => {
    const contexts = []
    const problems = []

    await provide(
      async ({ user = 'chief', collection, marks = true, query = '?locale=en', ...given } = {}) => {
        const article = given.article ?? (await createArticle(cms.api, collection))
        const path = `/${article.collection}/${article.id}`
        cms.settings.marks = marks

        const context = await browser.newContext({ viewport, colorScheme: given.colorScheme })
        contexts.push(context)
        await context.route(
          ({ origin }) => ![cms.origin, cms.siteOrigin].includes(origin),
          (route) => (problems.push(route.request().url()), route.abort()),
        )
        context.on('weberror', (error) => problems.push(`${error.error().stack}`))
        await context.request.post(`${cms.origin}/api/users/login`, { data: cms.users[user] })
        await context.request.post(
          `${cms.origin}/api/payload-preferences/collection-${article.collection}`,
          { data: { value: { editViewType: 'live-preview' } } },
        )
        const admin = await context.newPage()
        await admin.goto(`${cms.origin}/admin/collections${path}${query}`)
        const page = admin.frameLocator('#live-preview-iframe')
        const connected = () =>
          expect(page.locator('body')).toHaveAttribute('data-status', 'connected')
        await connected()

        return {
          ...{ article, admin, page, connected },
          /** The draft as the API has it. */
          read: (more = '') => cms.api(`${path}?draft=true&depth=0${more}`),
          /** The page's document store, as a plugin has it. */
          inStore: (run, argument) =>
            page.locator('body').evaluate(
              async (_, [code, id, argument]) => {
                const store = await window.editing.loadStore()
                const document = store.getDocument({ id, type: id.split('/')[0], locale: 'en' })
                await document.getSnapshot()
                return (0, eval)(code)({ store, document }, argument)
              },
              [`${run}`, path.slice(1), argument],
            ),
          async save(button = '#action-save-draft') {
            const saved = admin.waitForResponse((is) => is.request().method() === 'PATCH')
            await admin.locator(button).click()
            const response = await saved
            await expect(admin.locator('form[data-form-ready=true]').first()).toBeVisible()
            return response.status()
          },
        }
      },
    )

    for (const context of contexts) await context.close()
    expect(problems, 'uncaught errors, and requests to other hosts').toEqual([])
  },
})
