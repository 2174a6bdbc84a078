import { expect, isHighlighted, openStudio, shown, test } from './playground-test.js'

test('each kind of field reaches the preview and the CMS', async ({ open, cms }) => {
  const { preview, form, field, saving } = await open('/stories/salt')
  await field('Summary').fill('Sun and wind.')
  await form.getByTitle('Dunes').click()
  await field('Alternative text').fill('Sand')
  await field('Desk').selectOption('Travel desk')
  await field('Minutes to read').fill('21')
  await field('Season').selectOption('Winter')
  await field('Editors’ choice').check()

  await expect(preview.locator('.details')).toHaveText('winter21 min readEditors’ choice')
  await expect(preview.locator('main img')).toHaveAttribute('src', /dunes\.svg$/)
  await expect(preview.locator('.byline')).toContainText('Travel desk')
  await expect(saving).toHaveText('Saved')
  expect(await cms.draft('salt')).toMatchObject({
    summary: 'Sun and wind.',
    image: { src: '/images/dunes.svg', alt: 'Sand' },
    desk: { _ref: 'travel-desk' },
    minutes: 21,
    season: 'winter',
    featured: true,
  })
  await expect(field('Slug')).not.toBeEditable()
})

test('rich text is typed, split, decorated and joined, and gains a callout', async ({
  page,
  open,
}) => {
  const { preview, form, button } = await open('/stories/rock-pools')
  const paragraphs = shown(preview.locator('.prose > p'))
  const first = 'The first rule is to keep your shadow off the water. The second is to wait'
  const last = 'After five minutes a shell gets up and walks. After ten, so does the weed.'

  await preview.locator('.prose strong').click()
  await expect(form.getByRole('textbox', { name: 'Body' })).toBeFocused()
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.type(' longer')
  await page.keyboard.press('Enter')
  await page.keyboard.type('Sit still')
  await expect.poll(paragraphs).toEqual([`${first} longer`, 'Sit still.', last])

  for (const key of Array(5).fill('Shift+ArrowLeft')) await page.keyboard.press(key)
  await button('Italic').click()
  await expect.poll(shown(preview.locator('.prose em'))).toEqual(['still'])

  for (const key of Array(6).fill('Backspace')) await page.keyboard.press(key)
  await expect.poll(paragraphs).toEqual([`${first} longer.`, last])

  await button('Add Callout').click()
  await page.keyboard.type('Mind the tide')
  await expect
    .poll(shown(preview.locator('.prose > p:first-of-type + aside')))
    .toEqual(['Mind the tide'])
  await expect(form.getByRole('textbox', { name: 'Body' })).toContainText(`${first} longer.`)
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/callout.png` })
})

test('sections are added, moved and removed, with undo and redo', async ({ page, open }) => {
  const { preview, form, button } = await open('/letter')
  const headings = shown(preview.locator('h2'))
  const [weather, kitchen, sorry] = ['The weather', 'From the kitchen', 'A correction']

  await button('Add Banner').click()
  await button('Move Banner up').click()
  await form.getByRole('button', { name: 'Remove Note' }).first().click()
  await expect.poll(headings).toEqual([kitchen, 'A new banner', sorry])

  await button('Undo').click()
  await page.keyboard.press('ControlOrMeta+z')
  await expect.poll(headings).toEqual([weather, kitchen, sorry, 'A new banner'])
  await button('Redo').click()
  await expect.poll(headings).toEqual([weather, kitchen, 'A new banner', sorry])
})

test('a new section opens, ready for typing', async ({ page, open }) => {
  const { preview, button } = await open()
  await button('Add Note').click()
  await page.keyboard.type('Postscript')
  await expect.poll(shown(preview.locator('.note h2'))).toEqual(['Postscript'])
  await expect(preview.locator('.note h2')).toBeInViewport()
})

test('a field that throws spares the form, and returns with its next value', async ({
  page,
  open,
  cms,
}) => {
  const record = await cms.record('rock-pools')
  const json = { ...record, value: { ...record.value, body: 'Not a list of blocks' } }
  await page.route('**/api/documents/rock-pools', (route) => route.fulfill({ json }))
  const { form, field, button } = await open('/about')
  await button('A field guide to one rock pool').click()
  const body = form.getByRole('group', { name: 'Body' })
  await expect(body.getByRole('alert')).toContainText('cannot be shown')

  // The CMS answers a save with the whole document.
  await field('Summary').fill('Still editable')
  await expect(body).toContainText('The first rule')
  expect((await cms.draft('rock-pools')).summary).toBe('Still editable')
})

test('text that nears its limit is counted', async ({ page, open }) => {
  const { form, field } = await open('/about')
  await page.route('**/api/transactions', () => {})
  await expect(form.getByText('of 80')).toBeHidden()
  for (const [length, invalid] of [
    [80, 'false'],
    [81, 'true'],
  ]) {
    await field('Title').fill('x'.repeat(length))
    await expect(form.getByText(`${length} of 80`)).toBeVisible()
    await expect(field('Title')).toHaveAttribute('aria-invalid', invalid)
  }
})

test('focus goes both ways, into other documents and folded sections', async ({ open }) => {
  const { preview, form, field, address } = await open()
  await preview.getByRole('heading', { name: 'How to harvest the sea' }).click()
  await expect(field('Title')).toHaveValue('How to harvest the sea')
  await expect(field('Title')).toBeFocused()

  await preview.locator('figcaption').click()
  await expect(field('Source')).toBeFocused()

  await expect(preview.locator('h1')).not.toBeInViewport()
  await field('Title').click()
  await expect(preview.locator('h1')).toBeInViewport()
  await expect.poll(() => isHighlighted(preview.locator('h1'))).toBe(true)
  await address.click()
  await expect.poll(() => isHighlighted(preview.locator('h1'))).toBe(false)
  await expect(form.getByRole('heading')).toHaveText('Stories from the edge of the land')
})

test('a refused edit is rolled back, and its text is kept', async ({ page, open }) => {
  const { preview, field, button } = await open('/about')
  const tooLong = 'Far too long. '.repeat(7)
  await field('Title').fill(tooLong)

  await expect(page.getByRole('alert')).toContainText('at most 80 characters')
  await expect(page.getByLabel('What you typed')).toHaveValue(tooLong)
  await expect(field('Title')).toHaveValue(tooLong)
  await field('Title').blur()
  await expect(field('Title')).toHaveValue('We go when the water does')
  await expect.poll(shown(preview.locator('h1'))).toEqual(['We go when the water does'])
  await button('Dismiss').click()

  await field('Title').fill('')
  await button('Publish').click()
  await button('Publish 1 document').click()
  await expect(page.getByRole('alert')).toContainText('Title is required.')
})

test('two studios converge', async ({ open, context, playground }) => {
  const first = await open('/about')
  const second = await openStudio(await context.newPage(), playground.studioUrl, '/about')
  await Promise.all([
    first.field('Title').fill('From A'),
    second.field('Introduction').fill('From B'),
  ])

  for (const { preview, field } of [first, second]) {
    await expect(field('Title')).toHaveValue('From A')
    await expect(field('Introduction')).toHaveValue('From B')
    await expect.poll(shown(preview.locator('.page-header > *'))).toEqual(['From A', 'From B'])
  }
})
