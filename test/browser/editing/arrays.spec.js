import { runAxe } from '../../harness/axe.js'
import { cardsOf } from './content.js'
import { createGate, expect, info, test } from './workbench.js'

const card = ({ _key, heading }) =>
  `<li id="${_key}" ${info(`cards[_key=="${_key}"]`)}><a href="/away">${heading}</a></li>`
const list =
  (attributes = '') =>
  ({ ferry }) =>
    `<ul ${attributes}>${ferry.cards.map(card).join('')}</ul>`
const tags = ({ ferry }) => `<ul>${ferry.tags.map((tag) => `<li>${tag}</li>`).join('')}</ul>`

const order = (cms) => () => cms.documents.ferry.cards.map(({ heading }) => heading).join('')

async function pointAt(locator, x = 0.5, y = 0.5) {
  const box = await locator.boundingBox()
  return [box.x + box.width * x, box.y + box.height * y]
}

async function drag(page, from, to) {
  await page.mouse.move(...from)
  await page.mouse.down()
  await page.mouse.move(...to, { steps: 3 })
}

async function choose(preview, item, name) {
  await item.click({ button: 'right', position: { x: 200, y: 6 } })
  await preview.getByRole('menuitem', { name }).click()
}

const layouts = {
  column: ['', 0.5, 0.9, 'BCDEAF'],
  row: ['class="row"', 0.1, 0.9, 'BCDAEF'],
  grid: ['class="grid"', 0.9, 0.1, 'BCDEAF'],
  'right-to-left grid': ['class="grid" dir="rtl"', 0.9, 0.1, 'BCDAEF'],
}
for (const [name, [attributes, x, y, expected]] of Object.entries(layouts)) {
  test(`drags an item in a ${name}`, async ({ open, page, cms }) => {
    const { preview, texts } = await open(list(attributes))
    cms.gate = createGate()
    const drop = await pointAt(preview.locator('#e'), x, y)
    await drag(page, await pointAt(preview.locator('#a a')), drop)
    await expect(preview.locator('.e-position')).toHaveText(
      `Position ${expected.indexOf('A') + 1} of 6`,
    )
    const line = await pointAt(preview.locator('[part=drop-indicator]'))
    expect(Math.hypot(line[0] - drop[0], line[1] - drop[1])).toBeLessThan(45)
    await page.mouse.up()
    expect((await texts('li')).join('')).toBe('ABCDEF')
    cms.gate.open()
    await expect.poll(async () => (await texts('li')).join('')).toBe(expected)
  })
}

test('Escape cancels a drag, and Alt never starts one', async ({ open, page, cms }) => {
  const { preview, settle, frame, popover } = await open(list())
  const [from, to] = [await pointAt(preview.locator('#a a')), await pointAt(preview.locator('#e'))]
  const line = preview.locator('[part=drop-indicator]')
  await drag(page, from, to)
  await expect(line).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(line).toHaveCount(0)
  await page.mouse.move(...from)
  await page.mouse.up()

  await page.keyboard.down('Alt')
  await drag(page, await pointAt(preview.locator('#b')), to)
  await page.mouse.up()
  await settle()
  expect(order(cms)()).toBe('ABCDEF')
  expect(new URL(frame.url()).pathname).toBe('/')
  await expect(popover).toHaveCount(0)
})

test('drags within one of two lists of the same array', async ({ open, page, cms }) => {
  const backwards = ({ ferry }) =>
    list('class="row"')({ ferry: { cards: ferry.cards.toReversed() } })
  const { preview } = await open(
    (documents) => list('class="row"')(documents) + backwards(documents),
  )
  const second = preview.locator('ul').last()
  await drag(page, await pointAt(second.locator('#a')), await pointAt(second.locator('#c'), 0.1))
  await page.mouse.up()
  await expect.poll(order(cms)).toBe('BCADEF')
})

for (const style of ['', 'height: 300px; overflow: auto']) {
  test(`scrolls ${style ? 'a container' : 'the page'} at its edge`, async ({ open, page, cms }) => {
    cms.documents.ferry.cards = cardsOf([...'ABCDEFGHIJKLMN'])
    const { preview } = await open(list(`style="${style}"`))
    await drag(page, await pointAt(preview.locator('#a')), [400, style ? 378 : 636])
    await expect(preview.locator('.e-position')).toHaveText('Position 14 of 14')
    await page.mouse.up()
    await expect.poll(order(cms)).toBe('BCDEFGHIJKLMNA')
  })
}

test.describe('touch', () => {
  test.use({ hasTouch: true })

  test('a swipe scrolls, and a long press drags', async ({ open, page, cms }) => {
    cms.documents.ferry.cards = cardsOf([...'ABCDEFGHIJKLMN'])
    const { preview, frame } = await open(list())
    const input = await page.context().newCDPSession(page)
    const touch = (type, [x, y] = []) =>
      input.send('Input.dispatchTouchEvent', { type, touchPoints: x ? [{ x, y }] : [] })

    await touch('touchStart', await pointAt(preview.locator('#e')))
    await expect(preview.locator('.e-position')).toBeVisible()
    for (const id of ['#d', '#c', '#b'])
      await touch('touchMove', await pointAt(preview.locator(id), 0.5, 0.2))
    await expect(preview.locator('.e-position')).toHaveText('Position 2 of 14')
    await touch('touchEnd')
    await expect.poll(order(cms)).toBe('AEBCDFGHIJKLMN')

    // Sent together, so that a slow machine cannot make a long press of it.
    const swipe = [500, 450, 400, 300].map((y, at) =>
      touch(at ? 'touchMove' : 'touchStart', [400, y]),
    )
    await Promise.all([...swipe, touch('touchEnd')])
    await frame.waitForFunction(() => scrollY > 0)
    expect(order(cms)()).toBe('AEBCDFGHIJKLMN')
  })
})

test('reorders by keyboard alone, and says each step', async ({ open, page, cms }) => {
  const { preview, frame, refreshes } = await open(list('class="grid"'))
  const spoken = preview.locator('.o-offstage[role=status]')
  await frame.evaluate(() => window.focus())
  await page.keyboard.press('F2')
  await expect(preview.getByRole('button', { name: /cards\[_key=="a"\],/ })).toBeFocused()
  await page.keyboard.press('Shift+F10')
  await page.keyboard.press('r')
  await page.keyboard.press('Enter')
  await expect(preview.getByRole('application', { name: /Arrow keys move/ })).toBeFocused()
  await page.keyboard.press('ArrowDown')
  await expect(spoken).toHaveText('Position 4 of 6')
  await page.keyboard.press('ArrowRight')
  await expect(spoken).toHaveText('Position 5 of 6')
  cms.gate = createGate()
  await page.keyboard.press('Enter')
  await expect(spoken).toHaveText('Moved to position 5 of 6')
  await expect(preview.getByRole('button', { name: /cards\[_key=="a"\],/ })).toBeFocused()
  cms.gate.open()
  await expect.poll(refreshes).toBe(1)
  expect(order(cms)()).toBe('BCDEAF')
})

test('the menu moves, duplicates, inserts and removes', async ({ open, page, cms }) => {
  cms.documents.ferry.cards[0].links = [{ _key: 'link', label: 'More' }]
  const { preview, popover, texts } = await open(list())
  const shown = expect.poll(async () => (await texts('li')).join(''))
  await choose(preview, preview.locator('#a'), 'Move down')
  await shown.toBe('BACDEF')
  await choose(preview, preview.locator('#c'), 'Move up')
  await shown.toBe('BCADEF')

  await choose(preview, preview.locator('#a'), 'Duplicate')
  await shown.toBe('BCAADEF')
  const copy = cms.documents.ferry.cards[3]
  expect(copy).toMatchObject({ _type: 'card', links: [{ label: 'More' }] })
  expect(new Set([copy._key, copy.links[0]._key, 'a', 'link', undefined]).size).toBe(5)

  await choose(preview, preview.locator('#b'), 'Insert before…')
  await expect(popover.getByRole('button')).toHaveText(['Card', 'Quote', 'Cancel'])
  await popover.getByRole('button', { name: 'Quote' }).click()
  await shown.toBe('Well saidBCAADEF')
  await choose(preview, preview.locator('#b'), 'Insert after…')
  await popover.getByRole('button', { name: 'Card' }).click()
  await shown.toBe('Well saidBHeadingCAADEF')
  expect(cms.documents.ferry.cards[2]).toEqual({
    _key: expect.any(String),
    _type: 'card',
    heading: 'Heading',
  })

  await choose(preview, preview.locator('#d'), 'Remove')
  await shown.toBe('Well saidBHeadingCAAEF')
  await page.keyboard.press('Control+z')
  await shown.toBe('Well saidBHeadingCAADEF')
})

test('items known by index are locked until the page has refreshed', async ({
  open,
  page,
  cms,
}) => {
  const { preview, popover, edit, texts } = await open(tags)
  cms.gate = createGate()
  await choose(preview, preview.locator('li').nth(1), 'Remove')
  await expect(await edit('li >> nth=1')).toHaveCount(0)
  await expect(popover).toContainText('The list has changed.')
  await page.keyboard.press('Escape')
  await preview.locator('li').nth(2).click({ button: 'right' })
  await expect(preview.getByRole('menuitem')).toHaveText([/The list has changed/])
  await page.keyboard.press('Escape')
  expect(await texts('li')).toEqual(['sea', 'night', 'boats'])

  cms.gate.open()
  await expect.poll(() => texts('li')).toEqual(['sea', 'boats'])
  await expect(await edit('li >> nth=1')).toHaveValue('boats')
})

test('typing follows its item, or else is kept in a notice', async ({ open, page, cms }) => {
  const { preview, edit, type, texts, settle } = await open(tags)
  const input = await edit('li')
  await type('tags', ['boats', 'sea', 'night'], { commit: true })
  await settle()
  await expect(input).toHaveValue('sea')
  await input.fill('seas')
  await page.keyboard.press('Enter')
  await expect.poll(() => texts('li')).toEqual(['boats', 'seas', 'night'])
  expect(cms.documents.ferry.tags).toEqual(['boats', 'seas', 'night'])

  await expect(await edit('li')).toHaveValue('boats')
  await type('tags', ['seas', 'night'], { commit: true })
  await settle()
  await input.fill('boats and ships')
  await page.keyboard.press('Enter')
  const notice = preview.locator('[part=notice]')
  await expect(notice.getByRole('textbox')).toHaveValue('boats and ships')
  await expect.poll(() => texts('li')).toEqual(['seas', 'night'])
  expect(cms.documents.ferry.tags).toEqual(['seas', 'night'])
})

test('the published page has no dragging and no menu', async ({ open, page, cms }) => {
  const { preview, settle } = await open(list(), { studio: { perspective: 'published' } })
  await drag(page, await pointAt(preview.locator('#a')), await pointAt(preview.locator('#e')))
  await page.mouse.up()
  await preview.locator('#b').hover()
  await expect(preview.locator('[part=label]')).toBeVisible()
  await expect(preview.getByRole('button', { name: 'More actions' })).toHaveCount(0)
  await settle()
  expect(order(cms)()).toBe('ABCDEF')
})

test('a failed refresh keeps the items locked, says so, and can be tried again', async ({
  open,
  page,
  cms,
}) => {
  const { preview, frame, texts, edit, popover } = await open(tags)
  await frame.evaluate(() => (window.refreshFails = true))
  await choose(preview, preview.locator('li').first(), 'Remove')
  await expect(preview.getByRole('alert')).toContainText('The page could not refresh')
  await preview.locator('li').nth(1).click({ button: 'right' })
  await expect(preview.getByRole('menuitem')).toHaveText([/The list has changed/])
  await page.keyboard.press('Escape')

  await frame.evaluate(() => (window.refreshFails = false))
  // One click is enough, also while a popover's backdrop lies over the notice.
  const { x, y } = await preview.getByRole('button', { name: 'Try again' }).boundingBox()
  await edit('li >> nth=1')
  await expect(popover).toContainText('The list has changed.')
  await page.mouse.click(x + 10, y + 10)
  await expect.poll(() => texts('li')).toEqual(['night', 'boats'])
  await expect(preview.getByRole('alert')).toHaveCount(0)
  await choose(preview, preview.locator('li').first(), 'Remove')
  await expect.poll(() => cms.documents.ferry.tags).toEqual(['boats'])
})

for (const [attributes, expected] of [
  ['class="row"', 'ACBDEF'],
  ['class="row" dir="rtl"', 'BACDEF'],
]) {
  test(`the menu says left and right with ${attributes}`, async ({ open, cms }) => {
    const { preview } = await open(list(attributes))
    await preview.locator('#b a').click({ button: 'right' })
    await expect(preview.getByRole('menuitem').first()).toHaveText('Move left')
    await preview.getByRole('menuitem', { name: 'Move right' }).click()
    await expect.poll(order(cms)).toBe(expected)
  })
}

for (const [name, render, swap] of [
  ['with keys', list(), true],
  ['by index', tags, true],
  ['through a reload', list(), false],
]) {
  test(`a copy is pending, then selected, ${name}`, async ({ open, cms }) => {
    const { preview, frame } = await open(render, { swap })
    cms.gate = createGate()
    await preview
      .locator('li')
      .first()
      .click({ button: 'right', position: { x: 20, y: 10 } })
    await preview.getByRole('menuitem', { name: 'Duplicate' }).click()
    const pending = preview.locator('[part=pending-item] span')
    await expect(pending).toHaveText(/^Adding /)
    expect((await runAxe(frame)).violations).toEqual([])
    if (process.env.SCREENSHOTS)
      await frame.page().screenshot({ path: `${process.env.SCREENSHOTS}/pending.png` })
    cms.gate.open()
    const selected = () =>
      [...document.querySelectorAll('li')].indexOf(window.controller?.focused?.element)
    await expect.poll(() => frame.evaluate(selected).catch(() => -1)).toBe(1)
    await expect(pending).toHaveCount(0)
  })
}

test('a copy that comes late does not pull back an editor who has moved on', async ({
  open,
  cms,
}) => {
  const far = ({ ferry }) => `${list()({ ferry })}<h1 style="margin-top:2000px">${ferry.title}</h1>`
  const { preview, frame, settle } = await open(far)
  cms.gate = createGate()
  await choose(preview, preview.locator('li').first(), 'Duplicate')
  await preview.locator('h1').click()
  const count = await preview.locator('li').count()
  cms.gate.open()
  await expect(preview.locator('li')).toHaveCount(count + 1)
  await expect(preview.locator('[part=pending-item]')).toHaveCount(0)
  await settle()
  expect(await frame.evaluate(() => window.controller.focused?.node.path)).toBe('title')
  await expect(preview.locator('h1')).toBeInViewport()
})
