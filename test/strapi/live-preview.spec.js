import { expect, test as base } from '@playwright/test'
import { stegaClean } from '@inkpath/stega-encoder'
import { startServer } from '../harness/server.js'
import { serveSite } from './serve-site.js'
import { startStrapi } from './start-strapi.js'

const test = base.extend({
  cms: [
    async ({ browser }, provide) => {
      const site = await startServer('localhost')
      const strapi = await startStrapi(site.origin)
      const readArticle = await serveSite(site, strapi)

      const page = await browser.newPage()
      const outside = []
      await page.route(
        ({ origin }) => ![site.origin, strapi.origin].includes(origin),
        (route) => {
          if (route.request().frame() !== page.mainFrame()) outside.push(route.request().url())
          return route.abort()
        },
      )
      await page.goto(`${strapi.origin}/admin/auth/login`)
      await page.locator('[name=email]').fill(strapi.editor.email)
      await page.locator('[name=password]').fill(strapi.editor.password)
      await page.getByRole('button', { name: 'Login' }).click()
      await page.waitForURL(/\/admin\/?$/)

      await provide({ page, origin: strapi.origin, readArticle, outside })
      await page.close()
      await strapi.stop()
      site.close()
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  /** The admin panel, on the first article's preview. */
  admin: async ({ cms }, provide) => {
    const { page, origin, readArticle, outside } = cms
    const { documentId } = await readArticle()
    const entry = `collection-types/api::article.article/${documentId}`
    await page.goto('about:blank')
    await page.goto(`${origin}/admin/content-manager/${entry}/preview?plugins[i18n][locale]=en`)
    await provide(page)
    expect(outside, 'requests of the preview to other hosts').toEqual([])
  },

  preview: async ({ admin }, provide) => {
    const preview = admin.frameLocator('[data-testid=preview-iframe]')
    await connected(preview)
    await provide(preview)
  },
})

const connected = (preview) =>
  expect(preview.locator('body')).toHaveAttribute('data-status', 'connected')
const textOf = async (locator) => stegaClean(await locator.textContent())
const expectText = (locator, text) => expect.poll(() => textOf(locator)).toBe(text)
const popover = (admin) => admin.getByRole('dialog')

/** Saves, and waits for the page that the site renders after that. */
async function save(admin, preview) {
  await preview.locator('main').evaluate((main) => main.setAttribute('data-old', ''))
  await admin.getByRole('button', { name: 'Save' }).click()
  await expect(preview.locator('main:not([data-old])')).toBeVisible()
}

test('a title is typed in the popover, shows live, and is saved', async ({
  cms,
  admin,
  preview,
}) => {
  await preview.locator('h1').dblclick()
  const input = popover(admin).locator('[name=title]')
  await expect(input).toHaveValue('Spring planting')
  await input.press('End')
  await input.pressSequentially(' made easy')

  await expectText(preview.locator('h1'), 'Spring planting made easy')
  expect(await textOf(preview.locator('#suffix'))).toBe('A short guide')
  expect(await textOf(preview.locator('aside h2'))).toBe('Autumn pruning')
  expect((await cms.readArticle()).title).toBe('Spring planting')

  await save(admin, preview)
  expect((await cms.readArticle()).title).toBe('Spring planting made easy')
  await expectText(preview.locator('h1'), 'Spring planting made easy')
  expect(await preview.locator('body').evaluate(() => '__strapi_previewCleanup' in window)).toBe(
    false,
  )
})

for (const [kind, field, text] of [
  ['a component', 'banner.label', 'Seed sale'],
  ['a repeatable component', 'links.1.label', 'Calendar'],
  ['a dynamic zone', 'sections.1.text', 'Sow thinly'],
  ['a component in a dynamic zone', 'sections.0.buttons.0.label', 'Start now'],
]) {
  test(`edits a field of ${kind}`, async ({ cms, admin, preview }) => {
    await preview.getByText(text).dblclick()
    const input = popover(admin).locator(`[name="${field}"]`)
    await expect(input).toHaveValue(text)
    await input.fill(`${text} today`)
    await expectText(preview.getByText(text), `${text} today`)

    await save(admin, preview)
    const saved = field.split('.').reduce((value, key) => value[key], await cms.readArticle())
    expect(saved).toBe(`${text} today`)
  })
}

test('blocks open at the clicked block and show live', async ({ cms, admin, preview }) => {
  await preview.getByText('and dry weather').dblclick()
  const editor = popover(admin).locator('[data-slate-editor]')
  await expect(editor).toBeFocused()
  // Strapi puts the caret at the start of the block, and may put it back there between keys.
  await admin.keyboard.insertText('Tip: ')

  await expectText(preview.locator('#body p').last(), 'Tip: Wait for warm soil and dry weather')
  expect(await textOf(preview.locator('#body p').first())).toBe('Before you dig')
  await save(admin, preview)
  expect((await cms.readArticle()).body[1].children[0].text).toBe('Tip: Wait for ')
})

test('blocks in a dynamic zone open', async ({ admin, preview }) => {
  await preview.getByText('An old rule').dblclick()
  await expect(popover(admin).locator('[data-slate-editor]')).toContainText('An old rule')
})

test('images load, and dates, enumerations, links and Markdown work', async ({ preview }) => {
  const widths = () =>
    preview.locator('img').evaluateAll((all) => all.map((one) => one.naturalWidth))
  await expect.poll(widths).toEqual([120, 120, 120])
  expect(await preview.locator('#facts.guide').textContent()).toBe('2025')
  expect(await preview.getByText('Tools').getAttribute('href')).toBe('/tools')
  expect(await textOf(preview.locator('#markdown b'))).toBe('daily')
})

test('an image opens its media field, also without alternative text', async ({
  admin,
  preview,
}) => {
  await preview.locator('#cover img').dblclick()
  await expect(popover(admin)).toContainText('cover.png')
  await preview.locator('body').click({ position: { x: 900, y: 5 } })
  await expect(popover(admin)).toBeHidden()
  await preview.locator('#gallery img').last().dblclick()
  await expect(popover(admin)).toContainText('gallery')
  await expect(popover(admin)).toContainText('one.png')
})

test('a number opens through its attribute', async ({ cms, admin, preview }) => {
  await preview.locator('#views').dblclick()
  await popover(admin).locator('[name=views]').fill('43')
  await admin.keyboard.press('Tab')
  await save(admin, preview)
  expect((await cms.readArticle()).views).toBe(43)
  await expect(preview.locator('#views')).toHaveText('43')
})

test('a click gets a hint and closes the popover', async ({ admin, preview }) => {
  await preview.locator('h1').dblclick()
  await expect(popover(admin)).toBeVisible()
  await preview.getByText('Grow your own').click()
  await expect(popover(admin)).toBeHidden()
  await expect(admin.getByText('Double click to edit').first()).toBeVisible()
})

for (const [kind, selector] of [
  ['another entry', 'aside h2'],
  ['a related entry', '#desk'],
]) {
  test(`Strapi says that a field belongs to ${kind}`, async ({ admin, preview }) => {
    await preview.locator(selector).dblclick()
    await expect(admin.getByText(/different document/).first()).toBeVisible()
    await expect(popover(admin)).toBeHidden()
  })
}
