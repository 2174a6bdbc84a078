import { boxes, expect, expectBoxOn, label, opened } from '../browser/overlay/fixtures.js'
import { clickText, focusPath, test } from './fixtures.js'

async function withAlt(page, act) {
  await page.keyboard.down('Alt')
  await act()
  await page.keyboard.up('Alt')
}

for (const name of ['radix', 'aria', 'headless']) {
  test(`${name}: a control opens its field once and does nothing else, but for Alt and keys`, async ({
    page,
    part,
  }) => {
    await part(name)
    const menu = page.getByRole('menu')
    await clickText(page, 'Second')
    await clickText(page, 'Products')
    await expect(page.getByText('Panel one')).toBeVisible()
    await expect(menu).toHaveCount(0)

    await withAlt(page, () => clickText(page, 'Products'))
    await expect(menu).toBeVisible()
    await clickText(page, 'Boats')
    await label(page).click()
    await expect(menu).toBeVisible()
    const expected = ['tab', 'trigger', 'item', 'item'].map((path) => `${name}.${path}`)
    expect(await opened(page)).toEqual(expected)

    await menu.focus()
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Enter')
    await expect(menu).toHaveCount(0)
    expect(await opened(page)).toEqual(expected)
  })

  test(`${name}: our label, menu and slots work in a dialog, and leave it open`, async ({
    page,
    part,
  }) => {
    await part(name)
    await page.evaluate(() => {
      window.controller.addMenuItems(() => [{ title: 'Count', run: () => (window.counted = true) }])
    })
    await page.getByText('Open dialog').click()
    await page.getByText('Opening hours').hover()
    await label(page).click()
    await page.locator('[part=menu-button]').click()
    await page.evaluate(() => window.nextFrames(3))
    await expect(page.locator('[part=menu] button')).toBeFocused()
    await page.keyboard.press('Escape')
    await page.locator('[part=menu-button]').click()
    await page.locator('[part=menu] button').click()
    expect([await opened(page), await page.evaluate(() => window.counted)]).toEqual([
      [`${name}.dialog`],
      true,
    ])

    await page.getByText('Opening hours').hover()
    await page.evaluate(() => {
      const { controller } = window
      controller.createSlot(controller.hovered, { placement: 'below' }).element.innerHTML =
        '<input id="note">'
    })
    await page.locator('#note').click()
    await page.keyboard.type('typed')
    await expect(page.locator('#note')).toHaveValue('typed')
    await expect(page.getByText('Opening hours')).toBeVisible()

    await page.mouse.click(20, 600)
    await expect(page.getByText('Opening hours')).toHaveCount(0)
  })

  test(`${name}: edit:reveal lets the site open the field's tab`, async ({ page, part }) => {
    await part(name)
    await focusPath(page, `${name}.two`)
    await expect(page.getByText('Panel two')).toBeVisible()
    await expectBoxOn(page, '[data-tab=two]')
  })
}

test('a label outside a popover does not close it', async ({ page, part }) => {
  await part('radix')
  await page.getByText('Open popover').click()
  await page.getByText('Products').hover()
  await label(page).click()
  expect(await opened(page)).toEqual(['radix.trigger'])
  await expect(page.getByText('A note')).toBeVisible()
})

test('tippy: a tooltip stays while its field is opened', async ({ page, part }) => {
  await part('tippy')
  await page.getByText('Speed').click()
  await page.getByText('Six knots').click()
  await label(page).click()
  expect(await opened(page)).toEqual(['tip', 'tip'])
  await expect(page.locator('.tippy-box')).toHaveAttribute('data-state', 'visible')
  await expect(boxes(page)).toHaveCount(1)
})
