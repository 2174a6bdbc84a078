import {
  clickAt,
  expect,
  expectBoxOn,
  hovered,
  label,
  mark,
  opened,
  paths,
  pointAt,
  test,
} from './fixtures.js'

const paragraphs = (count) =>
  Array.from({ length: count }, (_, at) => `<p id="p${at}">${mark('Text', `p${at}`)}</p>`).join('')

/** Starts the overlay with an adapter that notes the path of each mark that is decoded. */
const startCounting = (page) =>
  page.evaluate(() => {
    window.decoded = []
    const markup = { readInfo: ({ data }) => void window.decoded.push(data.path) }
    window.controller = window.createVisualEditing({ adapter: { name: 'counting', markup } })
  })

const decoded = (page) => page.evaluate(() => window.nextFrames().then(() => window.decoded))

test('reads only what the pointer touches, until something needs the list', async ({
  page,
  show,
}) => {
  await show(paragraphs(200), { start: false })
  await startCounting(page)
  await pointAt(page, '#p3')
  await expectBoxOn(page, '#p3')
  await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), paragraphs(5))
  expect(await decoded(page)).toEqual(['p3'])

  await page.evaluate(() => new Promise((resolve) => window.controller.on('editables', resolve)))
  expect(await decoded(page)).toHaveLength(205)
})

test('keeps up with what it has read, in a shadow root too', async ({ page, show }) => {
  await show(`<div><template shadowrootmode="open"><div><template shadowrootmode="open">
    <p id="inner">${mark('Text', 'before')}</p></template></div></template></div>`)
  await clickAt(page, '#inner')
  await page
    .locator('#inner')
    .evaluate((p, text) => (p.firstChild.data = text), mark('Text', 'after'))
  await page.mouse.move(0, 0)
  await clickAt(page, '#inner')
  expect(await opened(page)).toEqual(['before', 'after'])

  await page.locator('#inner').evaluate((p) => p.getRootNode().host.remove())
  expect(await hovered(page)).toBeUndefined()
})

test('a target counts the fields that the pointer never touched, and new ones', async ({
  page,
  show,
}) => {
  await show(`<div id="card" data-edit-target><p id="a">${mark('A', 'cards[0].a')}</p>
    <p>${mark('B', 'cards[0].b')}</p></div>`)
  await clickAt(page, '#a')
  await page.evaluate(
    (text) => window.card.insertAdjacentHTML('beforeend', `<p>${text}</p>`),
    mark('C', 'cards[1].a'),
  )
  await page.mouse.move(0, 0)
  await clickAt(page, '#a')
  expect(await opened(page)).toEqual(['cards[0]', 'cards'])
})

test('the keyboard waits for a page that takes several tasks to read', async ({ page, show }) => {
  await show(`<h1>${mark('Title', 'title')}</h1><div hidden></div>`)
  await page
    .locator('[hidden]')
    .evaluate((div, html) => (div.innerHTML = html.repeat(10_000)), paragraphs(1))
  await page.keyboard.press('F2')
  await expect(label(page)).toHaveAccessibleName(/Title, 1 of 10001/)
  expect(await paths(page)).toHaveLength(10_001)
})
