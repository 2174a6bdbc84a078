import { append, at, set } from '@inkpath/studio-bridge'
import { expect, test } from './workbench.js'

const story = ({ ferry }) => `<h1>${ferry.title}</h1><p>${ferry.summary}</p>`
const overlay = { editor: 'popover' }
const saved = (cms, name) => expect.poll(() => cms.documents.ferry[name])

test('Escape takes back text that the CMS trimmed, and the space stays until then', async ({
  open,
  page,
  cms,
}) => {
  cms.tidy = (ferry) => ({ ...ferry, title: ferry.title.trim() })
  const { edit, settle } = await open(story, { overlay })
  const input = await edit('h1')
  await input.fill('Oops ')
  await saved(cms, 'title').toBe('Oops')
  await settle()
  await expect(input).toHaveValue('Oops ')
  await page.keyboard.press('Escape')
  await saved(cms, 'title').toBe('Night ferry')
  expect(await page.evaluate(() => window.store.state.canUndo)).toBe(false)
})

test('undo removes a copy to which the CMS gave an id, also after a reload', async ({
  open,
  page,
  cms,
}) => {
  cms.documents.ferry.rows = [{ id: 1, text: 'Deck' }]
  let lastId = 1
  cms.tidy = (ferry) => ({
    ...ferry,
    rows: ferry.rows.map((row, index) => (index && row.id === 1 ? { ...row, id: ++lastId } : row)),
  })
  const { edit, frame, preview, ready, settle } = await open(story, { overlay })
  await (await edit('h1')).fill('Day boat')
  await page.keyboard.press('Enter')
  for (const reloads of [false, true]) {
    const copy = at('rows', append({ id: 1, text: 'Deck' }))
    await frame.evaluate((patch) => window.store.getDocument('ferry').patch([patch]), copy)
    await saved(cms, 'rows').toHaveLength(2)
    await settle()
    if (reloads) {
      await Promise.all([frame.waitForNavigation(), frame.evaluate(() => location.reload())])
      await ready()
    }
    await preview.locator('body').press('Control+z')
    await saved(cms, 'rows').toEqual([{ id: 1, text: 'Deck' }])
  }
  expect(cms.documents.ferry.title).toBe('Day boat')
})

test('undo says when a colleague has overwritten its step', async ({ open, page, cms }) => {
  const { edit, preview, settle, type } = await open(story, { overlay })
  await (await edit('h1')).fill('Day boat')
  await page.keyboard.press('Enter')
  await settle()
  await cms.save({
    id: 'colleague',
    mutations: [{ id: 'ferry', patches: [at('title', set('Last train'))] }],
  })
  // This studio has no feed, and hears of others only in the answer to a save.
  await type('minutes', 1, { commit: true })
  await expect(preview.locator('h1')).toContainText('Last train')
  for (let press = 0; press < 2; press++) await preview.locator('body').press('Control+z')
  await expect(preview.getByRole('alert')).toContainText('was not taken back')
  await settle()
  expect(cms.documents.ferry.title).toBe('Last train')
})
