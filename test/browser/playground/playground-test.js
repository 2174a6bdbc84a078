import { at, assign } from '@inkpath/studio-bridge'
import { expect, test as base } from '../../harness/test.js'
import { launchPlayground } from './launch-playground.js'

export { expect }

/** The CMS's API, with an editor's session. */
async function connectToCms(studioUrl) {
  const [cookie] = (await fetch(studioUrl)).headers.get('Set-Cookie').split(';')

  async function call(path, body) {
    // A kept connection would not outlive a restart.
    const headers = { cookie, connection: 'close' }
    const init = body && { method: 'POST', body: JSON.stringify(body) }
    const response = await fetch(`${studioUrl}/api${path}`, { headers, ...init })
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`)
    return response.json()
  }

  const record = (id) => call(`/documents/${id}`)
  const patch = (id, ...patches) =>
    call('/transactions', { id: crypto.randomUUID(), mutations: [{ type: 'patch', id, patches }] })

  const originals = new Map()
  for (const type of ['page', 'story', 'desk', 'settings']) {
    for (const { _id } of (await call(`/query?query=${type}`)).result) {
      originals.set(_id, await record(_id))
    }
  }

  return {
    record,
    patch,
    draft: async (id) => (await record(id)).value,
    published: async (id) =>
      (await call('/changes')).find((change) => change.id === id)?.published ??
      (await record(id)).value,
    /** Puts back whatever has changed, so that tests can share one playground. */
    async reset() {
      for (const [id, { revision, value }] of originals) {
        if ((await record(id)).revision === revision) continue
        await patch(id, at([], assign(value)))
        originals.set(id, await call(`/documents/${id}/publish`, {}))
      }
    },
  }
}

/** Opens the studio in a page, and names its parts. */
export async function openStudio(page, studioUrl, path = '/') {
  const studio = {
    preview: page.frameLocator('iframe[title="Preview"]'),
    form: page.getByRole('main'),
    connection: page.getByRole('status', { name: 'Connection' }),
    saving: page.getByRole('status', { name: 'Saving' }),
    address: page.getByRole('textbox', { name: 'Address' }),
    field: (label) => studio.form.getByLabel(label, { exact: true }),
    perspective: (name) => page.getByRole('group', { name: 'Perspective' }).getByText(name),
    button: (name) => page.getByRole('button', { name, exact: true }),
  }
  await page.goto(`${studioUrl}/?preview=${path}`)
  await expect(studio.connection).toHaveText('Connected')
  await expect(page.getByRole('region', { name: 'On this page' })).toBeVisible()
  return studio
}

/** What elements show, without marks. While their page is being replaced, nothing. */
export const shown = (locator) => async () =>
  (await locator.allTextContents().catch(() => [])).map((text) =>
    text.replace(/[\u200b-\u200d\ufeff]/g, ''),
  )

/** Whether one of the overlay's boxes fits the element. */
export const isHighlighted = (locator) =>
  locator.evaluate((element) => {
    const rect = element.getBoundingClientRect()
    const overlay = document.querySelector('inkpath-overlay')?.shadowRoot
    return [...(overlay?.querySelectorAll('[part~=highlight]') ?? [])]
      .map((box) => box.getBoundingClientRect())
      .some((box) =>
        ['x', 'y', 'right', 'bottom'].every((side) => Math.abs(box[side] - rect[side]) < 8),
      )
  })

export const test = base.extend({
  playground: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern
    async ({}, provide) => {
      const playground = await launchPlayground()
      await provide({ ...playground, cms: await connectToCms(playground.studioUrl) })
      await playground.close()
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  viewport: { width: 1440, height: 900 },

  // Any uncaught error fails the test, and that includes React's report of a failed hydration.
  page: async ({ page, playground }, provide) => {
    const errors = []
    page.on('pageerror', (error) => errors.push(error.stack))
    await playground.cms.reset()
    await provide(page)
    expect(errors).toEqual([])
  },

  cms: ({ playground }, provide) => provide(playground.cms),
  open: ({ page, playground }, provide) =>
    provide((path) => openStudio(page, playground.studioUrl, path)),
})
