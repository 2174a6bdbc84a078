import {
  draft,
  expect,
  expectText,
  home,
  loadHome,
  received,
  test,
  typeInStudio,
} from './sanity-fixtures.js'

const INCREMENT = [{ path: ['views'], op: { type: 'inc', amount: 1 } }]

const labels = async (page) => (await draft(page))?.rows.map(({ label }) => label)
const setWrites = (page, mode) => page.evaluate((value) => (window.studio.writes = value), mode)

async function editTitle(frame) {
  await loadHome(frame)
  await frame.locator('h1').dblclick({ position: { x: 20, y: 20 } })
  const input = frame.getByRole('textbox', { name: 'Headline' })
  await expect(input).toHaveText('Welcome')
  return input
}

test('typing in the page shows at once and is saved to a new draft', async ({ page, present }) => {
  const frame = await present()
  const input = await editTitle(frame)
  await input.fill('Welcome back')
  await expectText(frame.locator('h1'), 'Welcome back')
  await expect.poll(() => draft(page)).toMatchObject({ title: 'Welcome back', rows: home.rows })

  await input.fill('Welcome home')
  await input.press('Enter')
  await expect.poll(() => draft(page)).toMatchObject({ title: 'Welcome home' })
  expect(await page.evaluate(() => window.studio.find('home'))).toEqual(home)
})

test('changes in the Studio show in the page, and so does discarding the draft', async ({
  page,
  present,
}) => {
  const frame = await present()
  await loadHome(frame)
  await typeInStudio(page, { title: 'From the form' })
  await expectText(frame.locator('h1'), 'From the form')
  await page.evaluate(() => window.studio.write({ delete: { id: 'drafts.home' } }))
  await expectText(frame.locator('h1'), 'Welcome')
})

test('an item is moved by dragging', async ({ page, present }) => {
  const frame = await present()
  await loadHome(frame)
  const [from, to] = await Promise.all(
    [0, 2].map((at) => frame.locator('li').nth(at).boundingBox()),
  )
  await page.mouse.move(from.x + 300, from.y + from.height / 2)
  await page.mouse.down()
  await page.mouse.move(to.x + 300, to.y + to.height - 4, { steps: 10 })
  await page.mouse.up()
  await expect.poll(() => labels(page)).toEqual(['Two', 'Three', 'One'])
})

test('an item is moved from its menu', async ({ page, present }) => {
  const frame = await present()
  await loadHome(frame)
  await frame.locator('li').nth(1).click({ button: 'right' })
  await frame.getByRole('menuitem', { name: 'Move up' }).click()
  await expect.poll(() => labels(page)).toEqual(['Two', 'One', 'Three'])
})

test('a write whose reply and event are lost is not repeated after a reload', async ({
  page,
  present,
}) => {
  const frame = await present()
  await loadHome(frame)
  await setWrites(page, 'hide')
  await frame.evaluate((patches) => window.home.patch(patches), INCREMENT)
  await expect.poll(() => draft(page)).toMatchObject({ views: 8 })

  await setWrites(page, 'answer')
  await Promise.all([frame.waitForNavigation(), frame.evaluate(() => location.reload())])
  await loadHome(frame)
  await frame.evaluate((patches) => window.home.patch(patches).then(window.home.commit), INCREMENT)
  expect(await draft(page)).toMatchObject({ views: 9 })
  expect(await received(page, 'visual-editing/mutate')).toHaveLength(2)
})

test('a write that never arrived is sent again after a reload', async ({ page, present }) => {
  const frame = await present()
  await loadHome(frame)
  await setWrites(page, 'deny')
  await frame.evaluate((patches) => window.home.patch(patches), INCREMENT)
  await expect.poll(() => received(page, 'visual-editing/mutate')).toHaveLength(1)

  await setWrites(page, 'answer')
  await frame.evaluate(() => location.reload())
  await expect.poll(() => draft(page)).toMatchObject({ views: 8 })
})

test('a write that the Studio does not take is rolled back, and its text is kept', async ({
  page,
  present,
}) => {
  await page.clock.install()
  const frame = await present()
  await setWrites(page, 'deny')
  const input = await editTitle(frame)
  await input.fill('Not allowed')
  await input.press('Enter')

  const notice = frame.getByRole('alert').filter({ hasText: 'Check that you may edit' })
  await expect(async () => {
    await page.clock.runFor(1000)
    await expect(notice).toBeVisible({ timeout: 20 })
  }).toPass({ intervals: [20] })
  await expect(frame.getByRole('textbox', { name: 'Headline' })).toHaveValue('Not allowed')
  await expectText(frame.locator('h1'), 'Welcome')
  expect(await draft(page)).toBeUndefined()
})
