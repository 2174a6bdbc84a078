import { editFirstWord, expect, expectStored, expectText, input, loaded, test } from './fixtures.js'
import { teasers } from './site/content.js'

const key = expect.stringMatching(/^[a-z\d]{6,}$/)

/** An element that a refresh replaces at that moment has no box. */
const boxOf = async (locator) => (await locator.boundingBox()) ?? boxOf(locator)

async function publish(page, api, id) {
  await page.getByTestId('action-publish').click()
  await expectStored(api, `drafts.${id}`).toBeUndefined()
}

test('text and Portable Text are typed in place, show in the form, and are published', async ({
  page,
  present,
  preview,
  api,
}) => {
  await present('/')
  await loaded(preview, 'home')
  await editFirstWord(preview, 'h1 span')
  await page.keyboard.type('Day\n')
  await expectStored(api, 'drafts.home').toMatchObject({ title: 'Day ferry' })
  await expect(input(page, 'title')).toHaveValue('Day ferry')
  expect(api.dataset.get('home').title).toBe('Night ferry')

  await editFirstWord(preview, '#body p')
  await page.keyboard.type('Come')
  await page.keyboard.press('End')
  await page.keyboard.type('\nBring a coat')
  await preview.locator('body').click({ position: { x: 700, y: 4 } })
  const body = [
    { children: [{ text: 'Come ' }, { text: 'early', marks: ['strong'] }, { text: ' tonight' }] },
    { _key: key, _type: 'block', children: [{ _type: 'span', text: 'Bring a coat' }] },
    { _key: 'second' },
  ]
  await expectStored(api, 'drafts.home').toMatchObject({ body })
  await expect(page.getByTestId('field-body')).toContainText('Bring a coat')

  await publish(page, api, 'home')
  expect(api.dataset.get('home')).toMatchObject({ title: 'Day ferry', body })
})

test('items are dragged and removed, and new ones are valid in every kind of array', async ({
  page,
  present,
  preview,
  api,
}) => {
  const items = (name) => preview.locator(`#${name} li`)
  async function choose(item, action) {
    await item.click({ button: 'right', position: { x: 8, y: 8 } })
    await preview.getByRole('menuitem', { name: action }).click()
  }
  await present('/')
  await loaded(preview, 'home')

  const [from, to] = await Promise.all([0, 2].map((at) => boxOf(items('cards').nth(at))))
  await page.mouse.move(from.x + 20, from.y + 8)
  await page.mouse.down()
  await page.mouse.move(to.x + to.width - 8, to.y + 8, { steps: 8 })
  await page.mouse.up()
  await expectText(items('cards').first().locator('span'), 'Galley')
  await choose(items('cards').nth(1), 'Remove')
  await expect(items('cards')).toHaveCount(2)

  const titles = { cards: 'Card', steps: 'Step', sections: 'Quote', tags: 'String' }
  for (const [name, title] of Object.entries(titles)) {
    const count = await items(name).count()
    await choose(items(name).last(), 'Insert after')
    await preview.getByRole('dialog').getByRole('button', { name: title }).click()
    await expect(items(name)).toHaveCount(count + 1)
  }

  // The Studio publishes only what passes its validation.
  await preview.locator('h1 span').click()
  await publish(page, api, 'home')
  const { cards, steps, sections, tags } = api.dataset.get('home')
  expect(cards.map(({ heading }) => heading)).toEqual(['Galley', 'Deck', 'Heading'])
  expect([cards, steps, sections, tags].map((list) => list.at(-1))).toEqual([
    { _key: key, _type: 'card', heading: 'Heading' },
    { _key: key, _type: 'step', label: 'Label' },
    { _key: key, _type: 'quote', words: 'Words' },
    'String',
  ])
})

test('a form that opens slowly gets none of what is typed after a double-click', async ({
  page,
  present,
  preview,
  api,
}) => {
  test.setTimeout(120_000 + teasers.length * 20_000)
  await present('/teasers')
  const boxes = await Promise.all(teasers.map((_, at) => boxOf(preview.locator('aside p').nth(at))))
  api.delay = 100
  const typed = 'Sailing over the wide grey water'
  for (const [index, { _id }] of teasers.entries()) {
    await loaded(preview, _id)
    const { x, y } = boxes[index]
    await page.mouse.move(x + 8, y + 8)
    // Unlike `dblclick`, this does not wait for the page between the clicks.
    await Promise.all(
      [1, 2].flatMap((clickCount) => [
        page.mouse.down({ clickCount }),
        page.mouse.up({ clickCount }),
      ]),
    )
    await page.waitForTimeout(150)
    await page.keyboard.type(typed, { delay: 60 })
    await expect(input(page, 'title')).toHaveValue(`Teaser ${index}`)
    await page.keyboard.press('Enter')
    await expect(input(page, 'summary')).toHaveValue(`${typed} today`)
    await expectStored(api, `drafts.${_id}`).toMatchObject({
      title: `Teaser ${index}`,
      summary: `${typed} today`,
    })
  }
})

test("typing keeps a colleague's change, and is not left behind unasked", async ({
  page,
  present,
  preview,
  api,
}) => {
  const colleague = (set) => api.dataset.mutate([{ patch: { id: 'drafts.home', set } }])
  await present('/')
  await loaded(preview, 'home')
  await editFirstWord(preview, 'h1 span')
  await page.keyboard.type('Day\n')
  await expect(input(page, 'title')).toHaveValue('Day ferry')

  api.delay = 300
  await editFirstWord(preview, '#summary span')
  await page.keyboard.type('Sails')
  colleague({ summary: 'Leaves at ten sharp' })
  await page.keyboard.press('Enter')
  await expectStored(api, 'drafts.home').toMatchObject({ summary: 'Sails at ten sharp' })
  await expectText(preview.locator('#summary'), 'Sails at ten sharp')

  await editFirstWord(preview, 'h1 span')
  await page.keyboard.type('Last')
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss())
  await preview.getByRole('link', { name: 'About' }).click({ noWaitAfter: true })
  await asked
  await expectStored(api, 'drafts.home').toMatchObject({ title: 'Last ferry' })
})

test('a liveEdit document goes live, and a refused write is rolled back', async ({
  page,
  present,
  preview,
  api,
}) => {
  await present('/')
  await loaded(preview, 'notice')
  await editFirstWord(preview, '#notice span')
  await page.keyboard.type('Rough\n')
  await expectStored(api, 'notice').toMatchObject({ message: 'Rough seas' })
  expect(api.dataset.get('drafts.notice')).toBeUndefined()
  await expect(input(page, 'message')).toHaveValue('Rough seas')
  await input(page, 'message').fill('High seas')
  await expectText(preview.locator('#notice'), 'High seas')

  api.refusesMutations = true
  await editFirstWord(preview, 'h1 span')
  await page.keyboard.type('Day\n')
  const notice = preview.getByRole('alert').filter({ hasText: 'Check that you may edit' })
  await expect(notice).toBeVisible({ timeout: 60_000 })
  await expect(preview.getByRole('textbox', { name: 'Headline' })).toHaveValue('Day ferry')
  await expectText(preview.locator('h1'), 'Night ferry')
  expect(api.dataset.get('drafts.home')).toBeUndefined()
})
