import { expect, shown, test } from './playground-test.js'

test('the stories page follows edits and the perspective, and fetches nothing', async ({
  page,
  open,
  playground,
}) => {
  const { preview, field, saving, perspective } = await open('/stories')
  const fetched = []
  page.on('request', (request) => {
    const url = request.url()
    if (url.startsWith(playground.siteUrl) && !url.includes('/assets/')) fetched.push(url)
  })
  const card = preview.locator('.card').nth(2)
  const shortlist = preview.locator('.shortlist li')
  const total = preview.locator('.page-header p')

  await card.getByRole('heading').click()
  await expect(field('Title')).toHaveValue('How to harvest the sea')
  await field('Title').fill('Salt')
  await field('Minutes to read').fill('16')
  await field('Summary').fill('Brine. '.repeat(20))
  await field('Editors’ choice').check()

  await expect(total).toHaveText('6 stories, 57 minutes of reading.')
  await expect.poll(shown(card.locator('a + p'))).toEqual([`${'Brine. '.repeat(11)}Brine…`])
  await expect.poll(shown(shortlist.nth(2))).toEqual(['Salt'])
  await expect(saving).toHaveText('Saved')

  await perspective('Published').click()
  await expect(total).toHaveText('6 stories, 47 minutes of reading.')
  await expect(shortlist).toHaveCount(3)
  await perspective('Draft').click()

  // A result that the studio sent is marked too.
  await shortlist.getByRole('link', { name: 'Salt' }).click()
  await expect(field('Title')).toBeFocused()
  expect(fetched).toEqual([])
})
