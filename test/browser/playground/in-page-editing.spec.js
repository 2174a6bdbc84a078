import { expect, shown, test } from './playground-test.js'

for (const [kind, id] of [
  ['React', 'about'],
  ['plain HTML', 'letter'],
]) {
  test(`a double-click edits a ${kind} page in place`, async ({ page, open, cms }) => {
    const { preview, field, button } = await open(`/${id}`)
    const { title } = await cms.draft(id)
    await preview.locator('h1').dblclick()
    const input = preview.getByRole('textbox', { name: 'Title' })
    await expect(input).toBeFocused()
    await input.fill('In place')
    await expect.poll(shown(preview.locator('h1:visible'))).toEqual(['In place'])
    await page.keyboard.press('Enter')

    await expect(field('Title')).toHaveValue('In place')
    await expect.poll(async () => (await cms.draft(id)).title).toBe('In place')
    await button('Undo').click()
    await expect.poll(shown(preview.locator('h1'))).toEqual([title])
  })
}

test('typing in the form shows before anything is saved', async ({ page, open }) => {
  const { preview, field } = await open('/letter')
  await page.route('**/api/transactions', () => {})
  // An open editor shows that the preview has the document as it was before the typing.
  await preview.locator('h1').dblclick()
  await expect(preview.getByRole('textbox')).toHaveText(/letter/)
  await page.keyboard.press('Escape')
  await field('Introduction').fill('No round trip')
  await expect.poll(shown(preview.locator('h1 + p'))).toEqual(['No round trip'])
})

test('a truncated summary opens whole, and stays truncated in the page', async ({ page, open }) => {
  const { preview } = await open()
  const summary = preview.locator('.card a + p').nth(1)
  await summary.dblclick()
  const input = preview.getByRole('dialog').getByRole('textbox', { name: 'Summary' })
  await expect(input).toHaveValue(/and you start again\.$/)
  await input.fill('Brine. '.repeat(20))
  await page.keyboard.press('Enter')
  await expect.poll(shown(summary)).toEqual([`${'Brine. '.repeat(11)}Brine…`])
})

test('a read-only field says so, and a reference opens in the form', async ({ page, open }) => {
  const { preview, field, button } = await open('/stories/salt')
  await button('Full-screen preview').click()
  await preview.getByText('Edition No. 14').dblclick()
  await expect(preview.getByRole('dialog')).toContainText(/read-only/i)
  await page.keyboard.press('Escape')

  await preview.locator('.byline').dblclick({ position: { x: 8, y: 8 } })
  await expect(field('Desk')).toBeFocused()
  await expect(preview.getByRole('dialog')).toBeHidden()
})

test('sections are dragged and inserted in the page', async ({ page, open, cms }) => {
  const { preview, saving } = await open('/letter')
  const notes = preview.locator('.note')
  const headings = shown(preview.locator('h2'))
  await notes.first().hover({ position: { x: 10, y: 10 } })
  await expect(preview.getByRole('button', { name: 'More actions' })).toBeVisible()
  const { x, y, height } = await notes.last().boundingBox()
  await page.mouse.down()
  await page.mouse.move(x + 10, y + height - 5, { steps: 6 })
  await page.mouse.up()
  await expect.poll(headings).toEqual(['From the kitchen', 'A correction', 'The weather'])

  await notes.first().hover({ position: { x: 10, y: 10 } })
  await preview.getByRole('button', { name: 'More actions' }).click()
  await preview.getByRole('menuitem', { name: 'Insert after' }).click()
  await preview.getByRole('button', { name: 'Banner' }).click()
  await expect
    .poll(headings)
    .toEqual(['From the kitchen', 'A new banner', 'A correction', 'The weather'])
  await expect(saving).toHaveText('Saved')
  expect((await cms.draft('letter')).sections[1]._type).toBe('banner')
})

test('rich text is typed in the page, and the form follows', async ({ page, open, cms }) => {
  const { preview, form } = await open('/stories/lighthouse')
  await preview.locator('.prose li a').dblclick()
  await expect(preview.getByRole('toolbar', { name: 'Formatting' })).toBeVisible()
  await preview.locator('.prose:visible li').last().click()
  await page.keyboard.press('End')
  await page.keyboard.type('\nBring boots.')
  await expect(form.getByRole('textbox', { name: 'Body' })).toContainText('Bring boots.')
  await preview.getByRole('button', { name: 'Done' }).click()
  await expect(preview.locator('.prose')).toHaveCount(1)
  expect((await shown(preview.locator('.prose li'))()).at(-1)).toBe('Bring boots.')
  expect((await cms.draft('lighthouse')).body.at(-1)._type).toBe('callout')
})
