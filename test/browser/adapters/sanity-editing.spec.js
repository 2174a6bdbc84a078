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

test('the data-sanity-drag attributes decide what is dragged, where to, and who writes', async ({
  page,
  present,
}) => {
  const attributes = {
    fixed: 'disable="true"',
    a: 'group="one" flow="horizontal" minimap-disable="true"',
    b: 'group="one"',
    own: 'group="two" prevent-default="true"',
    c: 'group="two" disable=""',
  }
  const rows = Object.keys(attributes).map((_key) => ({ _key, label: _key }))
  const item = ({ _key }) =>
    `<li id="${_key}" data-sanity="id=home;type=page;path=rows:${_key};base=%2F"
      ${attributes[_key].replace(/[\w-]+=/g, 'data-sanity-drag-$&')}>${_key}</li>`
  const body = `<h1>Rows</h1><ul>${rows.map(item).join('')}</ul>`
  const frame = await present({ body, documents: [{ ...home, rows }] })
  await loadHome(frame)
  await frame.evaluate(() => {
    window.drops = []
    addEventListener('sanity/dragEnd', ({ detail }) => window.drops.push(detail))
  })
  async function drag(from, to, { x, y }) {
    const [start, end] = await Promise.all([from, to].map((id) => frame.locator(id).boundingBox()))
    // Clear of labels and handles.
    await page.mouse.move(start.x + 550, start.y + start.height / 2)
    await page.mouse.down()
    await page.mouse.move(end.x + end.width * x, end.y + end.height * y, { steps: 5 })
    await expect(frame.locator('.e-position')).toHaveCount(from === '#fixed' ? 0 : 1)
    await page.mouse.up()
    await frame.evaluate(() => getSelection().removeAllRanges())
  }

  await drag('#fixed', '#c', { x: 0.9, y: 0.9 })
  await drag('#own', '#c', { x: 0.1, y: 0.9 })
  // Beyond its group, and past the middle only along the flow that it names.
  await drag('#a', '#c', { x: 0.1, y: 0.9 })
  await drag('#a', '#c', { x: 0.9, y: 0.1 })
  await expect.poll(() => labels(page)).toEqual(['fixed', 'b', 'a', 'own', 'c'])
  expect(await received(page, 'visual-editing/mutate')).toHaveLength(1)
  const node = (key) => ({ id: 'home', type: 'page', path: `rows[_key=="${key}"]` })
  expect(await frame.evaluate(() => window.drops)).toMatchObject([
    {
      target: node('own'),
      insertPosition: { top: { sanity: node('c') }, bottom: null },
      dragGroup: 'two',
      flow: 'vertical',
      preventInsertDefault: true,
    },
    {
      target: node('a'),
      insertPosition: { left: { sanity: node('b') }, right: null },
      flow: 'horizontal',
      preventInsertDefault: false,
    },
  ])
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
