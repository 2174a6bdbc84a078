import { expect, test } from './workbench.js'

const story = ({ ferry }) => `<h1>${ferry.title}</h1>`

test('a refused edit is rolled back, and its text outlasts a reload', async ({
  open,
  page,
  cms,
}) => {
  const { edit, preview, frame, texts, ready } = await open(story)
  cms.refused = 'Only the <b>news</b> desk may edit this.'
  await (await edit('h1')).fill('Day boat')
  await page.keyboard.press('Enter')
  const message = preview.getByRole('alert')
  await expect(message).toHaveText(`Not saved: Title${cms.refused}`)
  await expect.poll(() => texts('h1')).toEqual(['Night ferry'])

  await Promise.all([frame.waitForNavigation(), frame.evaluate(() => location.reload())])
  await ready()
  await expect(preview.getByRole('textbox')).toHaveValue('Day boat')
  await preview.getByRole('button', { name: 'Copy' }).click()
  await page.getByLabel('Form').press('Control+v')
  await expect(page.getByLabel('Form')).toHaveValue('Day boat')

  cms.refused = undefined
  await preview.getByRole('button', { name: 'Try again' }).click()
  await expect.poll(() => cms.documents.ferry.title).toBe('Day boat')
  await expect(message).toHaveCount(0)
})

test('a refusal during typing leaves the input as it is', async ({ open, page, cms }) => {
  const { edit, preview, popover } = await open(story)
  cms.refused = 'Too short.'
  const input = await edit('h1')
  await input.fill('Day')
  await expect(popover.getByRole('alert')).toHaveText('Too short.')
  await expect(input).toHaveValue('Day')
  cms.refused = undefined
  await page.keyboard.type(' boat')
  await page.keyboard.press('Enter')
  await expect.poll(() => cms.documents.ferry.title).toBe('Day boat')
  await expect(preview.getByText('Not saved')).toHaveCount(0)
})

test('an edit made while the studio is gone is shown as offline, then saved', async ({
  open,
  page,
  cms,
}) => {
  const { edit, preview, frame, texts } = await open(story)
  await page.evaluate(() => window.connection.destroy())
  await frame.waitForFunction(() => window.controller.connection.status.state !== 'connected')
  await (await edit('h1')).fill('Day boat')
  await page.keyboard.press('Enter')
  await expect(preview.getByText('Offline.')).toBeVisible()
  expect(await texts('h1')).toEqual(['Day boat'])

  await page.evaluate(() => window.connect())
  await expect.poll(() => cms.documents.ferry.title).toBe('Day boat')
  await expect(preview.getByText('Offline.')).toHaveCount(0)
})

test('a save that the CMS fails stays visible until it succeeds', async ({ open, page, cms }) => {
  const { edit, preview } = await open(story)
  cms.failed = 'The database is down.'
  await (await edit('h1')).fill('Day boat')
  await page.keyboard.press('Enter')
  const status = preview.getByText(/Saving…|Offline/)
  await expect(status).toBeVisible()
  cms.failed = undefined
  await expect(status).toHaveCount(0)
  expect(cms.documents.ferry.title).toBe('Day boat')
})
