import { expect, test } from '../editing/workbench.js'
import { article, renderArticle } from '../typing/article.js'
import { sourcesScript } from './script.js'

const overlay = { editor: 'popover' }
const sourcesOf = (value) => ({ documents: [{ id: 'ferry', type: 'story', value }] })
const template = ({ summary, tags }) =>
  `<p id="summary">Summary: ${summary}</p><ul>${tags.map((tag) => `<li>${tag}</li>`).join('')}</ul>`
const paths = ({ frame }) =>
  frame.evaluate(() => window.controller.editables.map(({ node }) => node?.path ?? '?'))

test.beforeEach(({ cms }) => {
  cms.documents.ferry = { summary: 'Out at dusk', tags: ['Sea', 'Night', 'Boats'] }
})

test('a matched field takes focus, live text and edits', async ({ page, open, cms }) => {
  const bench = await open((_, { ferry }) => sourcesScript(sourcesOf(ferry)) + template(ferry), {
    overlay,
  })
  await page.evaluate(() => window.connection.focus({ id: 'ferry', path: 'tags[1]' }))
  await expect
    .poll(() => bench.frame.evaluate(() => window.controller.focused?.element.textContent))
    .toBe('Night')

  // On its way the text is empty, and then another field's.
  for (const text of ['', 'Sea', 'Sea fog']) {
    await bench.type('summary', text)
    await expect.poll(() => bench.texts('#summary')).toEqual([`Summary: ${text}`])
    await bench.frame.evaluate(() => document.body.append(document.createElement('hr')))
    await expect.poll(() => paths(bench)).toEqual(['summary', 'tags[0]', 'tags[1]', 'tags[2]'])
  }
  await bench.commit()
  await expect.poll(bench.refreshes).toBeGreaterThan(0)

  await (await bench.edit('li')).fill('Ocean')
  await page.keyboard.press('Enter')
  await expect
    .poll(() => cms.documents.ferry)
    .toEqual({ summary: 'Sea fog', tags: ['Ocean', 'Night', 'Boats'] })
})

test('matched fields have plugins, are dragged as items, and are typed in place', async ({
  page,
  open,
  cms,
}) => {
  const cards = ['Deck', 'Cabin'].map((heading) => ({ _key: heading, heading, more: 'Read more' }))
  Object.assign(cms.documents.ferry, { cards, body: article() })
  const card = ({ heading, more }) => `<div data-edit-target><b>${heading}</b> <i>${more}</i></div>`
  const { preview, frame, texts } = await open(
    (_, { ferry }) =>
      `${sourcesScript(sourcesOf(ferry))}${template(ferry)}
      <section>${ferry.cards.map(card).join('')}</section><article>${renderArticle(ferry.body)}</article>`,
    { overlay: { editor: undefined } },
  )
  await frame.evaluate(() => {
    const mount = (element, { node }) => void (element.textContent = `HUD of ${node.path}`)
    window.stop = window.enableVisualEditing({ plugins: [{ type: 'hud', name: 'path', mount }] })
  })
  await preview.locator('#summary').hover()
  await expect(preview.getByText('HUD of summary')).toBeVisible()
  await frame.evaluate(() => window.stop())

  const [from, to] = await Promise.all(
    [0, 2].map((at) => preview.locator('li').nth(at).boundingBox()),
  )
  await page.mouse.move(from.x + 20, from.y + from.height / 2)
  await page.mouse.down()
  await page.mouse.move(to.x + 20, to.y + to.height - 4, { steps: 4 })
  await page.mouse.up()
  await expect.poll(() => texts('main > ul li')).toEqual(['Night', 'Boats', 'Sea'])

  await preview.locator('section i').first().click({ button: 'right' })
  await preview.getByRole('menuitem', { name: 'Move down' }).click()
  await expect.poll(() => texts('section b')).toEqual(['Cabin', 'Deck'])

  await preview.locator('article strong').dblclick()
  await preview.locator('.ProseMirror:focus').waitFor()
  await page.keyboard.type('final')
  const span = () => cms.documents.ferry.body[0].children[1]
  await expect.poll(span).toMatchObject({ text: 'the final phone', marks: ['strong'] })
  await page.mouse.click(790, 60)
  await expect
    .poll(() => paths({ frame }))
    .toEqual(
      expect.arrayContaining(
        ['s1', 's2'].map((key) => `body[_key=="intro"].children[_key=="${key}"].text`),
      ),
    )
})

test('sources that were given once follow edits, moves and new items', async ({ open, cms }) => {
  const sources = sourcesOf(cms.documents.ferry)
  const bench = await open((_, { ferry }) => template(ferry), { overlay: { ...overlay, sources } })
  await bench.type('summary', 'Back at dawn')
  for (const tags of [
    ['Boats', 'Sea', 'Night'],
    ['Gulls', 'Night', 'Boats', 'Sea'],
  ]) {
    await bench.type('tags', tags, { commit: true })
    await expect.poll(() => bench.texts('li')).toEqual(tags)
    await expect
      .poll(() => paths(bench))
      .toEqual(['summary', ...tags.map((_, index) => `tags[${index}]`)])
  }
})

test('nothing is written through a doubtful match until the editor has chosen', async ({
  page,
  open,
  cms,
}) => {
  cms.documents.ferry = { title: 'Night ferry', titleSuffix: 'Night ferry', summary: 'Out at dusk' }
  const bench = await open(
    (_, { ferry }) =>
      `${sourcesScript(sourcesOf(ferry))}<h1>${ferry.title}</h1><p>${ferry.summary}</p>`,
    { overlay },
  )
  await expect.poll(() => paths(bench)).toEqual(['?', 'summary'])
  await bench.preview.locator('h1').dblclick()
  await expect(bench.preview.getByRole('menuitem')).toHaveCount(2)
  await expect(bench.popover).toHaveCount(0)
  await bench.preview
    .getByRole('menuitem', { name: /Story › Title\b/ })
    .first()
    .click()
  await bench.popover.locator('.e-input').fill('Day ferry')
  await expect(bench.preview.locator('h1')).toHaveText('Day ferry')
  await page.keyboard.press('Enter')
  await expect
    .poll(() => cms.documents.ferry)
    .toMatchObject({ title: 'Day ferry', titleSuffix: 'Night ferry' })
})

test('a studio names the documents of a page that has no sources', async ({ page, open, cms }) => {
  const opening = open((_, { ferry }) => template(ferry), { overlay })
  await page.waitForFunction(() => window.connection)
  await page.evaluate(() => window.connection.setPageDocuments([{ id: 'ferry', type: 'story' }]))
  const bench = await opening
  await (await bench.edit('#summary')).fill('Back at dawn')
  await page.keyboard.press('Enter')
  await expect.poll(() => cms.documents.ferry.summary).toBe('Back at dawn')
  await expect.poll(bench.refreshes).toBeGreaterThan(0)
  await expect.poll(() => paths(bench)).toEqual(['summary', 'tags[0]', 'tags[1]', 'tags[2]'])
  await page.evaluate(() => window.connection.setPageDocuments([]))
  await expect.poll(() => paths(bench)).toEqual([])
})
