import { existsSync, readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { expect, test as base } from '../../harness/test.js'
import { sourcesScript } from './script.js'

const SCRIPT = `
  import { enableVisualEditing } from '@inkpath/overlay'
  import { restSource } from '@inkpath/studio-bridge'
  enableVisualEditing({
    editor: 'popover',
    documents: restSource({ url: ({ id }) => '/api/' + id }),
    onLeave: () => (window.left = true),
  })
`

const test = base.extend({
  /** A page that is never built again, and the backend of its one document. */
  async backend({ page, site }, provide) {
    const built = {
      title: 'Night ferry',
      lead: 'Out at dusk and back at dawn.',
      tags: ['Sea', 'Boats'],
    }
    const backend = { value: built, version: 1, status: 0, loads: 0 }
    site.route('/api/home', async (request, response) => {
      const etag = () => `"${backend.version}"`
      if (request.method === 'GET')
        return response.setHeader('etag', etag()).end(JSON.stringify(backend.value))
      if (backend.status) return response.writeHead(backend.status).end()
      if (request.headers['if-match'] !== etag()) return response.writeHead(412).end()
      backend.value = JSON.parse(await text(request))
      backend.version++
      response.writeHead(204).end()
    })
    const sources = sourcesScript({ documents: [{ id: 'home', value: built }] })
    const body = () => (
      backend.loads++,
      `${sources}<h1>${built.title}</h1><p>Lead: ${built.lead}</p><ul><li>Sea</li><li>Boats</li></ul>`
    )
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
  // A reload would take the history away, and bring only the same page.
  await page.waitForTimeout(1500)
  expect(backend.loads).toBe(1)
  await expect(page.locator('h1')).toHaveText('Day ferry')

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
  await expect(bar(page)).toContainText('older')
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
