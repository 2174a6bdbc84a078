import {
  boxes,
  clickAt,
  expect,
  expectBoxOn,
  hovered,
  label,
  loadUi,
  mark,
  opened,
  pointAt,
  rectOf,
  test,
} from './fixtures.js'

const PAGE = `<p id="a" style="margin-bottom:0">${mark('First', 'a')}</p><p id="b" style="height:200px;margin:0">${mark('Second', 'b', 'other')}</p>`

/** Mounts a button in a slot of the first editable. */
const mount = (page, options) =>
  page.evaluate((given) => {
    const { controller } = window
    window.removed ??= 0
    const slot = controller.createSlot(controller.editables[0], {
      ...given,
      onRemove: () => window.removed++,
    })
    slot.element.id = given.placement
    slot.element.innerHTML = `<button class="site-class" style="pointer-events:auto">${given.placement}</button>`
  }, options)

const removed = (page) => page.evaluate(() => window.removed)

test('events tell of hover, focus, enabled and destroy, whatever a listener throws', async ({
  page,
  show,
}) => {
  await show(PAGE, { expectErrors: true })
  await page.evaluate(() => {
    window.log = []
    for (const type of ['hover', 'focus', 'enabled', 'destroy']) {
      window.controller.on(type, () => {
        throw new Error('Broken listener')
      })
      window.controller.on(type, () => window.log.push('unsubscribed'))()
      window.controller.on(type, (value) =>
        window.log.push(`${type} ${value?.node?.path ?? value}`),
      )
    }
  })
  await clickAt(page, '#a')
  const log = await page.evaluate(
    () => (window.controller.setEnabled(false), window.controller.destroy(), window.log),
  )
  expect(log).toEqual([
    'hover a',
    'focus a',
    'hover undefined',
    'focus undefined',
    'enabled false',
    'destroy undefined',
  ])
})

test("slots are placed on their editable, follow it, and take the site's CSS", async ({
  page,
  show,
}) => {
  await show(PAGE, {
    head: '<style>body{font-family:serif}body .site-class{color:rgb(1,2,3);font:inherit}</style>',
  })
  for (const placement of ['cover', 'below', 'label']) await mount(page, { placement })
  await pointAt(page, '#a')
  await page.evaluate(() => (window.a.style.marginTop = '120px'))
  await expectBoxOn(page, '#a', page.locator('#cover'))
  const { top, bottom } = await rectOf(page.locator('#a'))
  expect((await rectOf(page.locator('#below'))).top - bottom).toBeCloseTo(3, -1)
  expect(top - (await rectOf(page.locator('#label'))).bottom).toBeCloseTo(6, -1)
  await expect(page.locator('#below > button')).toHaveCSS('color', 'rgb(1, 2, 3)')
  await expect(page.locator('#below > button')).toHaveCSS('font-family', 'serif')

  await page.locator('#below > button').click()
  expect(await opened(page)).toEqual([])
  await page.mouse.click(600, top + 5)
  expect(await opened(page)).toEqual(['a'])
  await page.evaluate(() => window.a.remove())
  await expect(page.locator('.site-class')).toHaveCount(0)
  expect(await removed(page)).toBe(3)
})

test('an editable stays hovered on the way to its slot, and while the slot has the focus', async ({
  page,
  show,
}) => {
  await show(PAGE)
  await loadUi(page)
  await mount(page, { placement: 'below' })
  const start = await rectOf(page.locator('#a'))
  await page.mouse.move(start.x + 200, start.bottom - 2)
  await expectBoxOn(page, '#a')
  const end = await rectOf(page.locator('#below'))
  await page.clock.install()
  await page.clock.pauseAt(Date.now() + 60_000)
  await page.evaluate(() => window.controller.on('hover', () => (window.hoverChanged = true)))
  await page.mouse.move(end.x + 20, end.bottom - 4, { steps: 8 })
  expect(await page.evaluate(() => window.hoverChanged)).toBeUndefined()
  await page.clock.resume()

  await page.locator('#below > button').focus()
  await pointAt(page, '#b')
  expect(await hovered(page)).toBe('a')
  await page.locator('#below > button').blur()
  await page.mouse.move(700, 200)
  expect(await hovered(page)).toBe('b')
})

test('a button that the mouse focused does not hold the hover, and an input does', async ({
  page,
  show,
}) => {
  await show(PAGE)
  await loadUi(page)
  await mount(page, { placement: 'below' })
  await page.locator('#below').evaluate((slot) => slot.append(document.createElement('input')))
  for (const [control, expected] of [
    ['button', 'b'],
    ['input', 'a'],
  ]) {
    await pointAt(page, '#a')
    await page.locator(`#below > ${control}`).click()
    await expect(page.locator(`#below > ${control}`)).toBeFocused()
    await pointAt(page, '#b')
    expect(await hovered(page)).toBe(expected)
  }
})

test('an exclusive slot hides the rest, until Escape or a click outside', async ({
  page,
  show,
}) => {
  await show(PAGE)
  await mount(page, { placement: 'below' })
  await clickAt(page, '#a')
  for (const dismiss of [() => page.keyboard.press('Escape'), () => clickAt(page, '#b')]) {
    await mount(page, { placement: 'cover', exclusive: true })
    await expect(boxes(page)).toHaveCount(0)
    await expect(page.locator('#below')).toBeHidden()
    await page.locator('#cover > button').click()
    await dismiss()
    await expect(page.locator('#cover')).toHaveCount(0)
    await expect(page.locator('#below')).toBeVisible()
  }
  expect([await removed(page), await opened(page)]).toEqual([2, ['a']])
})

test('an exclusive slot gives the keyboard focus back, to the page or to a label', async ({
  page,
  show,
}) => {
  await show(`${PAGE}<input aria-label="Search">`)
  await loadUi(page)
  async function openAndClose() {
    await mount(page, { placement: 'cover', exclusive: true })
    await page.locator('#cover > button').press('Escape')
    await expect(page.locator('#cover')).toHaveCount(0)
  }
  await page.getByLabel('Search').focus()
  await openAndClose()
  await expect(page.getByLabel('Search')).toBeFocused()

  await page.keyboard.press('F2')
  await openAndClose()
  await expect(label(page)).toBeFocused()
  await expect(label(page)).toHaveAccessibleName(/First, 1 of 2/)
})

test('the menu opens by button, right-click and keyboard', async ({ page, show }) => {
  await show(PAGE, { expectErrors: true })
  await page.evaluate(() => {
    window.ran = []
    const item = (title, extra) => ({ title, run: () => window.ran.push(title), ...extra })
    window.controller.addMenuItems(() => {
      throw new Error('Broken provider')
    })
    window.removeItems = window.controller.addMenuItems(({ node }) =>
      node.path === 'a'
        ? [
            item('<b>Copy</b>', { icon: () => new Text('+') }),
            item('Off', { disabled: true }),
            item('Remove'),
          ]
        : [],
    )
  })
  const button = page.getByRole('button', { name: 'More actions' })
  await pointAt(page, '#b')
  await expect(label(page)).toBeVisible()
  await expect(button).toHaveCount(0)

  await pointAt(page, '#a')
  await button.click()
  await expect(page.getByRole('menuitem')).toHaveText(['+<b>Copy</b>', 'Off', 'Remove'])
  await page.getByRole('menuitem', { name: 'Off' }).click({ force: true })
  await page.getByRole('menuitem', { name: 'Copy' }).click()
  await page.locator('#a').click({ button: 'right' })
  await expect(page.getByRole('menu')).toBeInViewport({ ratio: 1 })
  await page.mouse.click(900, 600)
  await expect(page.getByRole('menu')).toHaveCount(0)

  for (const key of ['F2', 'Tab', 'Enter', 'Escape']) await page.keyboard.press(key)
  await expect(button).toBeFocused()
  for (const key of ['Enter', 'ArrowUp', 'Enter', 'Enter', 'r', 'Space'])
    await page.keyboard.press(key)
  expect(await page.evaluate(() => window.ran)).toEqual(['<b>Copy</b>', 'Remove', 'Remove'])
  await page.evaluate(() => window.removeItems())
  await expect(button).toHaveCount(0)
})

test('flashes what is in view, or one document, and without motion if asked', async ({
  page,
  show,
}) => {
  await show(`${PAGE}<p id="far" style="margin-top:3000px">${mark('Far', 'far', 'third')}</p>`)
  await loadUi(page)
  const flash = (options) =>
    page.evaluate(async (given) => {
      window.controller.flash(given)
      await window.nextFrames(1)
      const drawn = document
        .querySelector('inkpath-overlay')
        .shadowRoot.querySelectorAll('[part=highlight]')
      return [...drawn].map((box) =>
        getComputedStyle(box).animationName === 'none' ? 'still' : 'fading',
      )
    }, options)
  expect(await flash()).toEqual(['fading', 'fading'])
  await page.emulateMedia({ reducedMotion: 'reduce' })
  expect(await flash({ id: 'third', scroll: true })).toEqual(['still'])
  await expect(page.locator('#far')).toBeInViewport()
  await expect(boxes(page)).toHaveCount(0)
})

test("zIndex lets the site's own layers lie above the overlay", async ({ page, show }) => {
  const body = `${PAGE}<aside style="position:fixed;top:0;left:0;width:300px;height:56px;z-index:2147483647"></aside>`
  for (const [options, onTop] of [
    [{}, 'inkpath-overlay'],
    [{ zIndex: 10 }, 'aside'],
  ]) {
    await show(body, { options })
    await page.mouse.move(0, 0)
    await pointAt(page, '#a')
    await expectBoxOn(page, '#a')
    const { x, y } = await rectOf(label(page))
    expect(
      await page.evaluate((at) => document.elementFromPoint(...at).localName, [x + 10, y + 10]),
    ).toBe(onTop)
  }
})
