import { at, set } from '@inkpath/studio-bridge'
import { expect, test } from './playground-test.js'

const STORY = 'night-ferry'
const PATH = '/stories/night-ferry'

const stored = (cms, name) => expect.poll(async () => (await cms.draft(STORY))[name])

/** Puts the keyboard into a field, in the page or in the form. */
async function enter({ preview, field }, where, label, selector) {
  if (where === 'form') return field(label).focus()
  await preview.locator(selector).first().dblclick()
  await preview
    .locator('inkpath-overlay')
    .locator(':focus')
    .or(preview.locator(':focus'))
    .first()
    .waitFor()
}

for (const where of ['page', 'form']) {
  test(`a colleague's word merges with typing in the ${where}, and the caret stays`, async ({
    open,
    page,
    cms,
  }) => {
    await cms.patch(STORY, at('title', set('Night ferry')))
    const studio = await open(PATH)
    await enter(studio, where, 'Title', 'h1')
    await page.keyboard.press('End')
    for (let left = 'ferry'.length; left; left--) await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('ca')
    await stored(cms, 'title').toBe('Night caferry')
    await cms.patch(STORY, at('title', set('The Night caferry')))
    await expect(studio.field('Title')).toHaveValue('The Night caferry')
    await page.keyboard.type('r ')
    await stored(cms, 'title').toBe('The Night car ferry')
  })

  test(`a conflict with typing in the ${where} shows both versions`, async ({
    open,
    page,
    cms,
  }) => {
    await cms.patch(STORY, at('title', set('Night ferry')))
    const studio = await open(PATH)
    await enter(studio, where, 'Title', 'h1')
    await page.route('**/api/transactions', (route) => route.abort())
    await page.keyboard.press('End')
    await page.keyboard.type('boat')
    await expect(studio.saving).toContainText('Offline')
    await cms.patch(STORY, at('title', set('Night train')))
    await page.unroute('**/api/transactions')

    const [here, there] = where === 'page' ? [studio.preview, page] : [page, studio.preview]
    const keepMine = here.getByRole('button', { name: 'Keep mine' })
    await expect(keepMine).toHaveCount(1)
    await expect(there.getByRole('button', { name: 'Keep mine' })).toHaveCount(0)
    await expect(here.getByLabel('Their version')).toContainText('Night train')
    expect((await cms.draft(STORY)).title).toBe('Night train')
    await keepMine.click()
    await stored(cms, 'title').toBe('Night ferryboat')
    await expect(keepMine).toHaveCount(0)
  })

  test(`Discard returns to the number from before the edit, in the ${where}`, async ({
    open,
    page,
    cms,
  }) => {
    const { minutes } = await cms.draft(STORY)
    const studio = await open(PATH)
    await enter(studio, where, 'Minutes to read', '[data-edit-info*=minutes]')
    await page.keyboard.press('Control+a')
    await page.keyboard.type('15')
    await stored(cms, 'minutes').toBe(15)
    await page.keyboard.type('0')
    await page.keyboard.press('Enter')
    const [here, there] = where === 'page' ? [studio.preview, page] : [page, studio.preview]
    await expect(here.getByText('Not saved')).toHaveCount(1)
    await expect(there.getByText('Not saved')).toHaveCount(0)
    if (where === 'form') await expect(studio.field('Minutes to read')).toHaveValue('150')
    await here.getByRole('button', { name: 'Discard', exact: true }).click()
    await stored(cms, 'minutes').toBe(minutes)
  })
}

test('undo in the page takes back what was last typed in the form', async ({ open, page, cms }) => {
  const before = await cms.draft(STORY)
  const studio = await open(PATH)
  await enter(studio, 'page', 'Title', 'h1')
  await page.keyboard.press('End')
  await page.keyboard.type('!')
  await page.keyboard.press('Enter')
  await studio.field('Summary').fill('Short.')
  await stored(cms, 'summary').toBe('Short.')
  await studio.preview.locator('body').click({ position: { x: 3, y: 300 } })
  await page.keyboard.press('Control+z')
  await stored(cms, 'summary').toBe(before.summary)
  await stored(cms, 'title').toBe(`${before.title}!`)
  await studio.button('Undo').click()
  await stored(cms, 'title').toBe(before.title)
  await expect(studio.button('Undo')).toBeDisabled()
})

test('the studio asks before it reloads over typing in the page, and keeps it', async ({
  open,
  page,
  cms,
}) => {
  const { title } = await cms.draft(STORY)
  const studio = await open(PATH)
  await enter(studio, 'page', 'Title', 'h1')
  await page.route('**/api/transactions', (route) => route.abort())
  await page.keyboard.press('End')
  await page.keyboard.type(' now')
  await expect(studio.saving).toContainText('Offline')
  const asked = []
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()))
  await page.keyboard.type('!')
  // The test browser gives this cross-site frame no storage, so the studio has to keep the typing.
  await page.reload()
  await page.unroute('**/api/transactions')
  await stored(cms, 'title').toBe(`${title} now!`)
  expect(asked).toEqual(['beforeunload'])
})
