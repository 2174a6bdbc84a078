import { existsSync, readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { expect, test as base } from '../../harness/test.js'
import { sourcesScript } from './script.js'

const SCRIPT = `
  import { enableVisualEditing } from '@inkpath/overlay'
  import { morphPage } from '@inkpath/overlay/morph'
  import { restSource } from '@inkpath/studio-bridge'
  enableVisualEditing({
    editor: 'popover',
    refresh: location.hash === '#morph' ? morphPage : undefined,
    documents: restSource({ url: ({ id }) => '/api/' + id }),
    onLeave: () => (window.left = true),
  })
`

const test = base.extend({
  /** A page that shows `built`, and the backend of its one document. */
  async backend({ page, site }, provide) {
    const built = {
      title: 'Night ferry',
      lead: 'Out at dusk and back at dawn.',
      tags: ['Sea', 'Boats'],
      motto: 'Slow is smooth, and smooth is fast.',
    }
    const backend = { built, value: { ...built }, version: 1, status: 0, loads: 0 }
    site.route('/api/home', async (request, response) => {
      const etag = () => `"${backend.version}"`
      if (request.method === 'GET')
        return response.setHeader('etag', etag()).end(JSON.stringify(backend.value))
      if (backend.status) return response.writeHead(backend.status).end()
      if (request.headers['if-match'] !== etag()) return response.writeHead(412).end()
      backend.value = { ...JSON.parse(await text(request)), updatedAt: backend.version }
      backend.version++
      response.writeHead(204).end()
    })
    const body = () => `${sourcesScript({ documents: [{ id: 'home', value: built }] })}
      <h1>${built.title}</h1><p>Lead: ${built.lead}</p><ul><li>Sea</li><li>Boats</li></ul>
      <h2>${built.motto.slice(0, 18)}…</h2>`
    page.on('load', () => backend.loads++)
    await page.goto(await site.page({ body, script: SCRIPT }))
    await expect(bar(page)).toContainText('Double-click')
    await provide(Object.assign(backend, { body }))
  },
})

const bar = (page) => page.getByRole('group', { name: 'Editing' })

async function edit(page, selector, value) {
  await expect(async () => {
    await page.locator(selector).first().dblclick()
    await page.locator('.e-input').waitFor({ timeout: 1000 })
  }).toPass()
  await page.locator('.e-input').fill(value)
  await page.keyboard.press('Enter')
}

test('edits, undoes and leaves with no studio', async ({ page, backend }) => {
  await edit(page, 'h1', 'Day ferry')
  await expect(bar(page)).toContainText('Saved')
  expect(backend.value.title).toBe('Day ferry')
  // A reload for the server's `updatedAt` would take the history away, and bring the same page.
  await page.waitForTimeout(1500)
  expect(backend.loads).toBe(1)
  await expect(page.locator('h1')).toHaveText('Day ferry')
  await expect(bar(page).getByRole('status')).toHaveText('Saved')

  await edit(page, 'h2', 'More haste, less speed, as they say.')
  await expect(bar(page)).toContainText('Saved. Some changes show after the next build')
  await page.waitForTimeout(1500)
  expect(backend.loads).toBe(1)
  await expect(page.locator('h1')).toHaveText('Day ferry')
  await bar(page).getByRole('button', { name: 'Undo' }).click()
  await expect(bar(page).getByRole('status')).toHaveText('Saved')

  Object.assign(backend, { value: { ...backend.value, note: 'Theirs' }, version: 9 })
  await bar(page).getByRole('button', { name: 'Undo' }).click()
  await expect(page.locator('h1')).toHaveText('Night ferry')
  await bar(page).getByRole('button', { name: 'Done' }).click()
  await page.waitForFunction(() => window.left)
  expect(backend.value).toMatchObject({ title: 'Night ferry', note: 'Theirs' })
  await expect(page.locator('inkpath-overlay')).toHaveCount(0)
})

test('shows saved text over a page that has not been built again', async ({ page, backend }) => {
  // The title now has the text that the page was built with for the lead.
  const title = backend.value.lead
  backend.value = { ...backend.value, title, lead: 'Back by noon.' }
  await page.reload()
  await expect(page.locator('h1')).toHaveText(title)
  await expect(page.locator('body > p')).toHaveText('Lead: Back by noon.')
  await edit(page, 'body > p', 'Back by ten.')
  await expect(page.locator('body > p')).toHaveText('Lead: Back by ten.')
  await expect.poll(() => backend.value.lead).toBe('Back by ten.')

  // Once the server has a newer page, a reload is of use.
  backend.built.motto = 'More haste, less speed, as they say.'
  await edit(page, 'h2', backend.built.motto)
  await expect(page.locator('h2')).toHaveText('More haste, less s…')

  await page.evaluate(() => (location.hash = 'morph'))
  await page.reload()
  await page.evaluate(() => document.addEventListener('edit:morph', () => (window.morphed = true)))
  await edit(page, 'h1', 'Day ferry')
  await expect.poll(() => backend.value.title).toBe('Day ferry')
  await page.evaluate(() => (window.morphed = false))
  await page.waitForFunction(() => window.morphed)
  await expect(page.locator('h1')).toHaveText('Day ferry')
  await expect(page.locator('body > p')).toHaveText('Lead: Back by ten.')
})

test('edits the item that it shows, after a move that the page was not built with', async ({
  page,
  backend,
}) => {
  await expect(async () => {
    await page.locator('li').first().click({ button: 'right' })
    await page.getByRole('menuitem', { name: 'Move down' }).click({ timeout: 1000 })
  }).toPass()
  await expect.poll(() => backend.value.tags).toEqual(['Boats', 'Sea'])
  await expect.poll(() => backend.loads).toBe(2)
  await expect(bar(page)).toContainText('earlier changes show after the next build')
  await edit(page, 'li', 'Ships')
  await expect.poll(() => backend.value.tags).toEqual(['Boats', 'Ships'])
  await expect(page.locator('li')).toHaveText(['Ships', 'Boats'])
})

test('needs only a script tag, also in a tab that another page opened', async ({
  page,
  site,
  backend,
}) => {
  const built = new URL('../dist/inkpath.min.js', import.meta.resolve('@inkpath/overlay'))
  test.skip(!existsSync(built), 'The single file needs `npm run build`.')
  const src = site.file('/inkpath.min.js', 'text/javascript', readFileSync(built))
  const head = `<script src="${src}" data-documents="/api/{id}" data-editor="popover"></script>`
  const url = await site.page({ path: '/tag', head, body: backend.body })
  const opening = page.waitForEvent('popup')
  await page.evaluate((address) => void window.open(address), url)
  await edit(await opening, 'h1', 'Day ferry')
  await expect.poll(() => backend.value.title).toBe('Day ferry')
})

test('keeps an edit through an outage and a reload', async ({ page, backend }) => {
  backend.status = 503
  page.on('dialog', (dialog) => dialog.accept())
  await edit(page, 'h1', 'Day ferry')
  await expect(bar(page)).toContainText('Not saved yet')
  await bar(page).getByRole('button', { name: 'Done' }).click()
  await page.reload()
  await expect(bar(page)).toContainText('Not saved yet')
  backend.status = 0
  await expect.poll(() => backend.value.title).toBe('Day ferry')
  await expect(page.locator('h1')).toHaveText('Day ferry')
})
