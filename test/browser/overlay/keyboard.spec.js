import { createRequire } from 'node:module'
import {
  boxes,
  clickAt,
  editInfo,
  expect,
  expectBoxOn,
  focused,
  label,
  loadUi,
  mark,
  opened,
  pointAt,
  test,
} from './fixtures.js'

const PAGE = `<main>
  <h1>${mark('Spring launch', 'title')}</h1><p hidden>${mark('Hidden', 'hidden')}</p>
  <a href="/away">${mark('Read on', 'link')}</a>
  <p id="price" style="margin-top:2000px" ${editInfo('price')}>12</p></main>`

const keyboardFocus = (page) => page.locator('inkpath-overlay :focus')

test('every editable can be reached and opened by keyboard alone, and is named', async ({
  page,
  show,
}) => {
  await show(PAGE)
  const entry = page.getByRole('button', { name: 'Browse editable fields' })
  await page.keyboard.press('Tab')
  await expect(entry).toBeAttached()
  await page.keyboard.press('Tab')
  await expect(entry).toBeInViewport()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('status')).toContainText('Arrow keys')
  for (const [name, selector] of [
    ['title, Spring launch, 1 of', 'h1'],
    ['link, Read on', 'a'],
    ['price, 12', '#price'],
  ]) {
    await expect(keyboardFocus(page)).toHaveAccessibleName(new RegExp(`^Open in cms.test, ${name}`))
    await expectBoxOn(page, selector)
    await expect(page.locator(selector)).toBeInViewport()
    await page.keyboard.press('Enter')
    await page.keyboard.press('ArrowDown')
  }
  expect(await opened(page)).toEqual(['title', 'link', 'price'])
  for (const [key, path] of [
    ['End', 'price'],
    ['ArrowUp', 'link'],
    ['Home', 'title'],
  ]) {
    await page.keyboard.press(key)
    expect(await focused(page)).toBe(path)
  }
})

test('F2 starts at the focused element, and Escape returns to it', async ({ page, show }) => {
  await show(PAGE)
  await page.locator('a').focus()
  await page.keyboard.press('F2')
  await expect(keyboardFocus(page)).toHaveAccessibleName(/Read on/)
  await page.keyboard.press('ArrowUp')
  await page.keyboard.press('Escape')
  await expect(page.locator('a')).toBeFocused()
  await expect(boxes(page)).toHaveCount(0)
})

test('in a modal dialog the keys stay among its fields', async ({ page, show }) => {
  await show(
    `${PAGE}<dialog><p>${mark('One', 'one')}</p><p>${mark('Two', 'two')}</p><button>Close</button></dialog>`,
  )
  await page.locator('dialog').evaluate((dialog) => dialog.showModal())
  await page.keyboard.press('F2')
  for (const name of [/One, 1 of 2/, /Two, 2 of 2/, /One, 1 of 2/]) {
    await expect(keyboardFocus(page)).toHaveAccessibleName(name)
    await page.keyboard.press('ArrowDown')
  }
  await page.keyboard.press('Escape')
  await expect(page.getByRole('button', { name: 'Close' })).toBeFocused()
})

test('the keyboard keeps its place when the site renders the field anew', async ({
  page,
  show,
}) => {
  await show(PAGE)
  await page.keyboard.press('F2')
  await expect(keyboardFocus(page)).toBeAttached()
  await page.keyboard.press('ArrowDown')
  await page.locator('main').evaluate((main) => main.replaceWith(main.cloneNode(true)))
  await page.evaluate(() => window.nextFrames(3))
  await expect(keyboardFocus(page)).toHaveAccessibleName(/Read on/)
})

test('can start off; the shortcut turns it on and off', async ({ page, show }) => {
  await show(`<p>${mark('Text', 'text')}</p>`, { options: { enabled: false } })
  await clickAt(page, 'body > p')
  expect(await opened(page)).toEqual([])
  await page.keyboard.press('Control+\\')
  await expect(page.getByRole('status')).toHaveText('Visual editing on')
  await clickAt(page, 'body > p')
  expect(await opened(page)).toEqual(['text'])
  await page.keyboard.press('Meta+\\')
  await expect(page.getByRole('status')).toHaveText('Visual editing off')
  await expect(boxes(page)).toHaveCount(0)
  await expect(page.getByRole('button')).toHaveCount(0)
})

test('passes axe-core, light and dark, with a label and a menu on show', async ({ page, show }) => {
  await show(PAGE)
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') })
  await page.evaluate(() => {
    window.controller.addMenuItems(() => [
      { title: 'Duplicate' },
      { title: 'Remove', disabled: true },
      { title: 'Move' },
    ])
  })
  await page.keyboard.press('F2')
  await expect(keyboardFocus(page)).toBeAttached()
  await page.keyboard.press('Shift+F10')
  await expect(page.getByRole('menu')).toBeVisible()
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    const { violations, passes } = await page.evaluate(() => window.axe.run())
    expect(violations).toEqual([])
    expect(passes.map(({ id }) => id)).toEqual(
      expect.arrayContaining(['button-name', 'color-contrast']),
    )
  }
})

test('is translated by words, and themed by custom properties and the system', async ({
  page,
  show,
}) => {
  await show(PAGE, { options: { words: { openIn: 'In {origin} öffnen' } } })
  await loadUi(page)
  await pointAt(page, 'h1')
  await expect(label(page)).toHaveText('In cms.test öffnen')
  const colour = () => boxes(page).evaluate((box) => getComputedStyle(box).borderColor)
  const colours = [await colour()]
  await page.emulateMedia({ colorScheme: 'dark' })
  colours.push(await colour())
  await page.addStyleTag({ content: ':root{--inkpath-accent:rgb(200,0,0)}' })
  colours.push(await colour())
  await page.emulateMedia({ forcedColors: 'active' })
  colours.push(await colour())
  expect(colours[2]).toBe('rgb(200, 0, 0)')
  expect(new Set(colours).size).toBe(4)
})
