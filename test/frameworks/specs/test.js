import { expect, test as base } from '@playwright/test'

export { expect }

const MARK = /[\u200b-\u200d\ufeff]{8,}/g

export const hasMarks = (text) => text.search(MARK) >= 0

/** The playground's studio with the site in its frame, as an editor uses it. */
function driveStudio(page, site) {
  const preview = page.frameLocator('iframe[title="Preview"]')
  const address = page.getByRole('textbox', { name: 'Address' })
  const status = (name) => page.getByRole('status', { name })
  const inPreview = (action) => preview.locator('html').evaluate(action)
  const heading = preview.locator('h1:visible')
  const likes = preview.getByRole('button', { name: /^Likes/ })

  return {
    preview,
    address,
    heading,
    likes,
    inPreview,
    titleInput: page.getByLabel('Title', { exact: true }),
    textInPage: preview.getByRole('textbox'),

    async open(path) {
      await page.goto(`${site.studioUrl}/?${new URLSearchParams({ preview: path })}`)
      await expect(status('Connection')).toHaveText('Connected')
      await expect(preview.locator('astro-island[ssr]')).toHaveCount(0)
    },
    show: (name) => page.getByRole('group', { name: 'Perspective' }).getByText(name).click(),
    async goTo(path) {
      await address.fill(path)
      await address.press('Enter')
    },
    /** The title that the framework last rendered, whatever the overlay shows meanwhile. */
    expectRendered: (title) =>
      expect(preview.locator('output')).toHaveAttribute('data-title', title),
    expectText: (locator, text) =>
      expect.poll(async () => (await locator.textContent()).replace(MARK, '')).toBe(text),
  }
}

export const test = base.extend({
  site: [undefined, { option: true }],

  async studio({ page, site }, provide) {
    const problems = []
    page.on('pageerror', ({ message, stack = '' }) => {
      // The inline script of React Router's ScrollRestoration throws where storage is blocked.
      if (!message.includes('sessionStorage') || stack.includes('.js:')) problems.push(message)
    })
    page.on('console', (message) => {
      if (/^Inkpath|hydrat|Vue warn|\[svelte\]/i.test(message.text())) problems.push(message.text())
    })
    await provide(driveStudio(page, site))
    expect(problems).toEqual([])
  },

  /** Gives the text of every script that the page has fetched from the site, prefetches included. */
  async scripts({ page, site }, provide) {
    const bodies = []
    page.on('response', (response) => {
      const url = new URL(response.url())
      if (url.origin === site.origin && url.pathname.endsWith('.js')) {
        bodies.push(fetch(url).then((script) => script.text()))
      }
    })
    await provide(async () => (await Promise.all(bodies)).join('\n'))
  },
})
