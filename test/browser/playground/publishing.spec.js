import { at, move, remove, set } from '@inkpath/studio-bridge'
import { expect, shown, test } from './playground-test.js'

const TITLE = 'Stories from the edge of the land'
const unpublished = (cms, ...ids) =>
  Promise.all(ids.map(async (id) => (await cms.record(id)).unpublished))

test("Publish lists the page's changes with the last keystroke, and publishes them", async ({
  page,
  open,
  cms,
}) => {
  const { sections } = await cms.draft('home')
  await cms.patch('salt', at('minutes', set(30)), at('featured', set(true)))
  await cms.patch('about', at('title', set('Elsewhere')))
  await cms.patch('home', at('sections', move(0, 'after', 1)), at('sections', remove(2)))
  const { preview, button } = await open()
  await preview.locator('h1').dblclick({ position: { x: 20, y: 20 } })
  await expect(preview.getByRole('textbox')).toBeFocused()
  await page.keyboard.press('Control+End')
  await page.keyboard.type(' and sea')
  await button('Publish').click()

  const review = page.getByRole('dialog', { name: 'Changes on this page' })
  const cells = (name) => review.getByRole('row', { name }).getByRole('cell')
  await expect(cells(/^Title/)).toHaveText([TITLE, `${TITLE} and sea`])
  await expect(cells(/^Minutes/)).toHaveText(['6', '30'])
  await expect(cells(/Order/)).toHaveCount(2)
  await expect(cells(/Removed/).first()).toHaveText(sections[2].heading ?? sections[2].text)
  await expect(review).toContainText('not included: Elsewhere')

  // What a colleague saves during the review is not published unseen.
  await cms.patch('salt', at('minutes', set(31)))
  await button('Publish 2 documents').click()
  await expect(review.getByRole('alert')).toContainText('changed meanwhile')
  await expect(cells(/^Minutes/)).toHaveText(['6', '31'])
  await button('Publish 2 documents').click()
  await expect(page.getByRole('banner').getByRole('button', { name: 'Published' })).toBeDisabled()
  expect(await unpublished(cms, 'home', 'salt', 'about')).toEqual([false, false, true])
})

test('the chosen documents are discarded, and Undo brings them back', async ({
  page,
  open,
  cms,
}) => {
  await cms.patch('home', at('title', set('Draft')), at('sections', remove(0)))
  await cms.patch('salt', at('title', set('Brine')))
  const draft = await cms.draft('home')
  const { preview, button } = await open()
  await button('Publish').click()
  await page.getByRole('checkbox', { name: 'Brine' }).uncheck()
  await button('Discard changes').click()
  await expect.poll(shown(preview.locator('h1'))).toEqual([TITLE])
  await expect.poll(() => unpublished(cms, 'home', 'salt')).toEqual([false, true])
  await button('Undo').click()
  await expect.poll(() => cms.draft('home')).toEqual(draft)
})
