import { stegaEncode } from '@inkpath/stega-encoder'
import {
  boxes,
  clickAt,
  expect,
  expectBoxOn,
  focused,
  hovered,
  label,
  loadUi,
  mark,
  opened,
  pointAt,
  rectOf,
  test,
} from './fixtures.js'

const linked = (text, href, origin = 'cms.test') => stegaEncode(text, { origin, href })

/** Lets `edit:open` take its course, and records the tabs that it would open. */
const recordTabs = (page) =>
  page.evaluate(() => {
    Object.assign(window, { letOpen: true, tabs: [], open: (url) => window.tabs.push(String(url)) })
  })

test('a click selects and does not navigate; Alt, Ctrl and Cmd let it through', async ({
  page,
  show,
}) => {
  await show(`<a href="/away"><span>${mark('Link', 'link')}</span></a><br><br><br>
    <button>${mark('Button', 'button')}</button><br><br><br><button disabled>${mark('Off', 'off')}</button>`)
  await page.evaluate(() => {
    window.routed = []
    document.addEventListener(
      'click',
      (event) => {
        event.preventDefault()
        window.routed.push(`${event.target.localName}${event.altKey ? ' with Alt' : ''}`)
      },
      true,
    )
  })
  const routed = () => page.evaluate(() => window.routed)
  for (const selector of ['a > span', 'body > button:enabled', ':disabled'])
    await clickAt(page, selector)
  expect(await routed()).toEqual([])

  await expect(label(page)).toBeVisible()
  for (const key of ['Alt', 'Control', 'Meta'])
    await page.locator('a > span').click({ modifiers: [key] })
  // Routers ignore a click with Alt, and browsers download the link.
  expect(await routed()).toEqual(['span', 'span', 'span'])
  await page.locator('a').press('Enter')
  expect(await routed()).toHaveLength(4)
  expect(await opened(page)).toEqual(['link', 'button', 'off'])
})

test('holding Alt hides the overlay, and follows a plain link', async ({ page, site, show }) => {
  await site.page({ path: '/away' })
  await show(`<a href="/away">${mark('Link', 'link')}</a>`)
  await pointAt(page, 'a')
  await expectBoxOn(page, 'a')
  await page.keyboard.down('Alt')
  await expect(boxes(page)).toHaveCount(0)
  await page.keyboard.up('Alt')
  await expectBoxOn(page, 'a')
  await page.locator('a').click({ modifiers: ['Alt'] })
  await expect(page).toHaveURL(/away/)
})

test('with no studio, a double-click opens the href in one tab that cannot reach back', async ({
  page,
  context,
  studio,
  show,
}) => {
  const href = await studio.page({ path: '/edit' })
  await show(`<p>${linked('Text', href)}</p>`)
  await page.evaluate(() => (window.letOpen = true))
  const [tab] = await Promise.all([
    context.waitForEvent('page'),
    page.locator('body > p').dblclick(),
  ])
  await expect(tab).toHaveURL(href)
  expect(await tab.evaluate(() => window.opener)).toBeNull()
  expect(await opened(page)).toEqual([href])
})

test('resolveHref supplies the URL, and cancelling edit:open opens nothing', async ({
  page,
  show,
}) => {
  await show(`<h1>${mark('Title', 'title')}</h1><p>${linked('Text', 'https://cms.test/own')}</p>`, {
    start: false,
  })
  await recordTabs(page)
  await page.evaluate(() => {
    window.enableVisualEditing({ resolveHref: ({ data }) => data && `https://cms.test/${data.id}` })
  })
  await clickAt(page, 'h1')
  await clickAt(page, 'body > p')
  await page.evaluate(() => (window.letOpen = false))
  await page.mouse.move(0, 0)
  await clickAt(page, 'body > p')
  expect(await opened(page)).toHaveLength(3)
  expect(await page.evaluate(() => window.tabs)).toEqual([
    'https://cms.test/post',
    'https://cms.test/own',
  ])
})

test('a script URL is never opened, and markup in a label is shown as text', async ({
  page,
  show,
}) => {
  const origin = '<img src=x onerror="window.ran=1">'
  const hrefs = [
    'javascript:void 0',
    ' JaVa\nScript:void 0',
    'data:text/html,x',
    'https://cms.test/ok',
  ]
  await show(
    hrefs.map((href, index) => `<p id="p${index}">${linked('Text', href, origin)}</p>`).join(''),
  )
  await recordTabs(page)
  for (const index of hrefs.keys()) await clickAt(page, `#p${index}`)
  expect(await opened(page)).toEqual(hrefs)
  expect(await page.evaluate(() => window.tabs)).toEqual(['https://cms.test/ok'])
  await expect(label(page)).toHaveText(`Open in ${origin}`)
  await expect(page.locator('img')).toHaveCount(0)
})

test('selecting text by dragging opens nothing', async ({ page, show }) => {
  await show(`<p>${mark('Some words to select', 'text')}</p>`)
  const { x, y } = await rectOf(page.locator('body > p'))
  await page.mouse.move(x + 1, y + 10)
  await page.mouse.down()
  await page.mouse.move(x + 90, y + 10, { steps: 3 })
  await page.mouse.up()
  expect(await page.evaluate(() => String(getSelection()))).toContain('Some words')
  expect(await opened(page)).toEqual([])
})

test('the focus stays until a click elsewhere or Escape', async ({ page, show }) => {
  await show(`<p>${mark('Text', 'text')}</p>`)
  for (const clear of [() => page.mouse.click(600, 500), () => page.keyboard.press('Escape')]) {
    await clickAt(page, 'body > p')
    await page.mouse.move(600, 500)
    await expectBoxOn(page, 'body > p')
    expect([await hovered(page), await focused(page)]).toEqual([undefined, 'text'])
    await clear()
    await expect(boxes(page)).toHaveCount(0)
  }
})

test('the hover ends between editables, and when the pointer leaves the page', async ({
  page,
  show,
}) => {
  await show(`<p id="a">${mark('A', 'a')}</p><p id="b" style="width:50%">${mark('B', 'b')}</p>`)
  for (const [selector, ...away] of [
    ['#a', 600, 500],
    ['#b', -20, -20],
  ]) {
    await pointAt(page, selector)
    await expectBoxOn(page, selector)
    await page.mouse.move(...away)
    await expect(boxes(page)).toHaveCount(0)
    expect(await hovered(page)).toBeUndefined()
  }
})

test('the first hover shows before the UI has loaded, and clicks work if it never does', async ({
  page,
  show,
}) => {
  await page.route(/start-ui/, (route) => route.abort())
  await show(`<a href="/away">${mark('Link', 'link')}</a>`)
  const logged = page.waitForEvent('console', (message) => message.text().includes('did not load'))
  await pointAt(page, 'a')
  await logged
  await expect(page.locator('a')).toHaveCSS('outline-style', 'solid')
  await clickAt(page, 'a')
  expect(await opened(page)).toEqual(['link'])
  await page.evaluate(() => window.controller.destroy())
  await expect(page.locator('a')).toHaveCSS('outline-style', 'none')
})

test('the stand-in outline goes when the UI comes', async ({ page, show }) => {
  await show(`<p>${mark('Text', 'text')}</p>`)
  await pointAt(page, 'body > p')
  await expectBoxOn(page, 'body > p')
  await expect(page.locator('body > p')).toHaveCSS('outline-style', 'none')
})

test.describe('touch', () => {
  test.use({ hasTouch: true })

  test('a tap selects and shows the label, and a tap elsewhere clears', async ({ page, show }) => {
    await show(`<a href="/away">${mark('Link', 'link')}</a>`)
    await loadUi(page)
    await page.locator('a').tap()
    await expectBoxOn(page, 'a')
    await expect(label(page)).toBeVisible()
    expect(await opened(page)).toEqual(['link'])
    await page.touchscreen.tap(600, 500)
    await expect(boxes(page)).toHaveCount(0)
  })
})
