import { stegaEncode, stegaSplit } from '@inkpath/stega-encoder'
import {
  boxes,
  clickAt,
  editInfo,
  expect,
  expectBoxOn,
  focused,
  HEAD,
  hovered,
  label,
  loadUi,
  mark,
  opened,
  paths,
  pointAt,
  rectOf,
  test,
} from './fixtures.js'

const overlap = (a, b) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1

const middle = ({ x, y, width, height }) => [x + width / 2, y + height / 2]

const focusPath = (page, path) =>
  page.evaluate((given) => window.controller.focus({ id: 'post', path: given }), path)

/** Hangs a button under whatever is hovered, as a plugin does. */
const addHud = (page) =>
  page.evaluate(() => {
    let slot
    window.pressed = []
    window.controller.on('hover', (editable) => {
      slot?.remove()
      if (!editable) return
      slot = window.controller.createSlot(editable, { placement: 'below' })
      slot.element.innerHTML = '<button id="hud" style="width:90px;height:26px">Shout</button>'
      slot.element.onclick = () => window.pressed.push(editable.node.path)
    })
  })

for (const [layout, style, text] of [
  ['with room beside them', 'width:300px', 'A short line'],
  ['as wide as the page', '', 'A short line'],
  ['full of text', 'white-space:nowrap;overflow:hidden', 'Many words '.repeat(40)],
]) {
  test(`a label and a HUD leave the neighbours clickable, in lines ${layout}`, async ({
    page,
    show,
  }) => {
    const lines = [...'abcde'].map(
      (id) => `<p id="${id}" style="margin:0;${style}">${mark(text, id)}</p>`,
    )
    await show(lines.join(''), { head: '<style>body{margin:60px 0}</style>' })
    await loadUi(page)
    await addHud(page)
    const onText = async (id) => [40, middle(await rectOf(page.locator(`#${id}`)))[1]]
    async function hoverMiddleLine() {
      await page.mouse.move(600, 600)
      await page.mouse.move(...(await onText('c')))
      await expect(label(page)).toBeVisible()
      await page.evaluate(() => window.nextFrames(3))
    }
    for (const id of ['b', 'd']) {
      await hoverMiddleLine()
      await page.mouse.move(...(await onText(id)), { steps: 6 })
      await page.mouse.dblclick(...(await onText(id)))
    }
    for (const own of [label(page), page.locator('#hud')]) {
      await hoverMiddleLine()
      const box = await rectOf(own)
      if (style.includes('300')) {
        for (const id of 'abde')
          expect(overlap(box, await rectOf(page.locator(`#${id}`))), id).toBe(false)
      }
      await page.mouse.move(...middle(box), { steps: 40 })
      await page.mouse.click(...middle(box))
    }
    expect([await opened(page), await page.evaluate(() => window.pressed)]).toEqual([
      ['b', 'd', 'c'],
      ['c'],
    ])
  })
}

test('a label does not appear under the pointer', async ({ page, show }) => {
  const words = (id) => `<p style="margin:0">${mark('Many words '.repeat(40), id)}</p>`
  const block = `<section style="height:90px" ${editInfo('block')}></section>`
  await show(words('above') + block + words('below'), {
    head: '<style>body{margin:60px 0}</style>',
  })
  const { x, y } = await rectOf(page.locator('section'))
  await page.mouse.move(x + 20, y + 12)
  await expect(label(page)).toBeVisible()
  const pointer = { left: x + 18, right: x + 22, top: y + 10, bottom: y + 14 }
  expect(overlap(await rectOf(label(page)), pointer)).toBe(false)
})

test('what has no free place yields to a pointer that comes to the text beneath', async ({
  page,
  show,
}) => {
  const cells = Array.from({ length: 81 }, (_, at) => `<b id="c${at}">${mark('WW', `c${at}`)}</b>`)
  await show(
    `<div style="display:grid;grid-template-columns:repeat(9,30px);line-height:18px;white-space:nowrap">${cells.join('')}</div>`,
  )
  await pointAt(page, '#c40')
  await expect(label(page)).toBeVisible()
  const box = await rectOf(label(page))
  const rects = await page
    .locator('b')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()))
  const covered = rects.findIndex((rect, at) => {
    const [x, y] = middle(rect)
    return at !== 40 && x > box.left && x < box.right && y > box.top && y < box.bottom
  })
  await clickAt(page, `#c${covered}`)
  expect(await opened(page)).toEqual([`c${covered}`])
})

test('a frame, a player and a select open their field, and work as usual with Alt', async ({
  page,
  stranger,
  show,
}) => {
  const src = await stranger.page({
    body: '<button style="position:fixed;inset:0;width:100%" onclick="this.append(`!`)">Play</button>',
  })
  await show(`<div ${editInfo('embed')}><iframe src="${src}"></iframe></div><br><br>
    <iframe id="bare" src="${src}" ${editInfo('bare')} height="60"></iframe><br><br><br>
    <video controls ${editInfo('video')} height="90"></video><br><br><br>
    <select><option>${mark('One', 'one')}</option><option selected>${mark('Two', 'two')}</option></select>`)
  await expect(page.locator('#bare')).toHaveCSS('pointer-events', 'none')
  for (const selector of ['div > iframe', '#bare', 'video', 'select']) {
    await clickAt(page, selector)
    await expect(label(page)).toBeVisible()
  }
  await expectBoxOn(page, 'select')
  expect(await opened(page)).toEqual(['embed', 'bare', 'video', 'two'])
  expect(await page.locator('select').evaluate((select) => select.matches(':open'))).toBe(false)

  await page.keyboard.down('Alt')
  const button = page.frameLocator('div > iframe').locator('button')
  await button.click()
  await expect(button).toHaveText('Play!')
  await page.keyboard.up('Alt')
  await page.evaluate(() => window.controller.destroy())
  await expect(page.locator('video')).toHaveCSS('pointer-events', 'auto')
})

test('a frame of the same origin is read and drawn, as it scrolls and navigates', async ({
  page,
  site,
  show,
}) => {
  const inner = (path) =>
    `<a href="/away" id="top">${mark('Top', path)}</a><p id="far" style="margin:900px 0">${mark('Far', 'far')}</p>`
  const src = await site.page({ path: '/inner', head: HEAD, body: inner('first') })
  const next = await site.page({ path: '/next', head: HEAD, body: inner('second') })
  await show(
    `<h1>${mark('Title', 'title')}</h1><iframe src="${src}" width="500" height="300" style="border:9px solid;padding:7px"></iframe>`,
  )
  const frame = page.frameLocator('iframe')
  async function expectBoxIn(selector) {
    await expect(frame.locator(selector)).toBeInViewport()
    await expect(async () => {
      const [wanted, drawn] = [
        await frame.locator(selector).boundingBox(),
        await boxes(page).boundingBox(),
      ]
      expect(Math.hypot(wanted.x - drawn.x, wanted.y - drawn.y)).toBeLessThan(5)
    }).toPass()
  }
  expect(await paths(page)).toEqual(['title', 'first', 'far'])
  await expect(page.locator('inkpath-overlay')).toBeAttached()
  await frame.locator('#top').click()
  await expectBoxIn('#top')
  await focusPath(page, 'far')
  await expectBoxIn('#far')

  await page.locator('iframe').evaluate((element, url) => (element.src = url), next)
  await expect.poll(() => paths(page)).toEqual(['title', 'second', 'far'])
  await frame.locator('#top').click()
  expect(await opened(page)).toEqual(['first', 'second'])
  await page.locator('iframe').evaluate((element) => element.remove())
  await expect(boxes(page)).toHaveCount(0)
  expect(await paths(page)).toEqual(['title'])
})

test('of copies, the focus takes the one that shows; a faded one takes no click', async ({
  page,
  show,
}) => {
  const copy = (id, style) =>
    `<p id="${id}" style="flex:0 0 300px;${style}">${mark('Slide', 'slide')}</p>`
  await show(`<div style="overflow:hidden;width:300px"><div style="display:flex;translate:-300px">${copy('clone')}${copy('real')}</div></div>
    <div style="display:grid"><p id="under" style="grid-area:1/1">${mark('Seen', 'seen')}</p>
    <p style="grid-area:1/1;opacity:0">${mark('Faded', 'faded')}</p></div>`)
  await focusPath(page, 'slide')
  await expect.poll(() => page.evaluate(() => window.controller.focused.element.id)).toBe('real')
  await clickAt(page, '#under')
  expect(await opened(page)).toEqual(['seen'])
})

test('the focus unfolds what is folded, unless the site cancels edit:reveal', async ({
  page,
  show,
}) => {
  await show(
    `<details><summary>Outer</summary><details><summary>Inner</summary><p id="deep">${mark('Deep', 'deep')}</p></details></details><p>Other text</p>`,
  )
  await page.evaluate(() =>
    addEventListener('edit:reveal', (event) => event.preventDefault(), { once: true }),
  )
  await loadUi(page)
  await focusPath(page, 'deep')
  await page.evaluate(() => window.nextFrames(3))
  expect([
    await focused(page),
    await boxes(page).count(),
    await page.locator('[open]').count(),
  ]).toEqual(['deep', 0, 0])
  await focusPath(page, 'deep')
  await expect(page.locator('#deep')).toBeVisible()
  await expectBoxOn(page, '#deep')
})

test('a mark apart from its text, or spread over siblings, belongs to the text as a whole', async ({
  page,
  show,
}) => {
  const { encoded } = stegaSplit(mark('Clean', 'hidden'))
  const spans = (pieces, glue) => pieces.map((piece) => `<span>${piece}</span>`).join(glue)
  await show(`<p id="hidden">Clean<span hidden>${encoded}</span></p>
    <p id="letters">${spans([...mark('Letters', 'letters')], '')}</p>
    <p id="words">${spans(mark('One by one', 'words').split(' '), ' ')}</p>
    <p id="nodes">${[...mark('Nodes', 'nodes')].join('<!---->')}</p>
    <p><span>Author:</span> <span id="name">${mark('Ann', 'name')}</span></p>`)
  const ids = ['hidden', 'letters', 'words', 'nodes', 'name']
  await expect.poll(() => paths(page)).toEqual(ids)
  expect(
    await page.evaluate(() => window.controller.editables.map(({ element }) => element.id)),
  ).toEqual(ids)
  for (const id of ids) await clickAt(page, `#${id}`)
  expect(await opened(page)).toEqual(ids)

  await page
    .locator('#hidden > span')
    .evaluate((span, text) => (span.firstChild.data = text), mark('', 'other'))
  await page.locator('#letters').evaluate((p) => p.lastChild.remove())
  await expect.poll(() => paths(page)).toEqual(['other', 'words', 'nodes', 'name'])
})

test('a click that comes before the UI still finds a hidden mark', async ({ page, show }) => {
  await show(`<p>Clean<span hidden>${mark('', 'hidden')}</span></p>`)
  await page.locator('body > p').evaluate((p) => p.click())
  await expect.poll(() => opened(page)).toEqual(['hidden'])
  expect(await hovered(page)).toBeUndefined()
})

test('an href with no scheme opens as https, and a click that leads nowhere is hinted at once', async ({
  page,
  site,
  show,
}) => {
  const hrefs = [
    'cms.example/edit/1',
    'cms.example:8443?id=1',
    '/admin/1',
    'edit.php?id=1',
    'admin/v1.2',
  ]
  const links = hrefs.map((href) => `<p>${stegaEncode('Text', { href })}</p>`).join('')
  await show(links + `<p>${mark('A', 'a')}</p><p>${mark('B', 'b')}</p>`)
  const hints = []
  page.on('console', (message) => message.type() === 'warning' && hints.push(message.text()))
  const tabs = await page.evaluate(() => {
    const urls = []
    Object.assign(window, { letOpen: true, open: (url) => urls.push(String(url)) })
    for (const p of document.querySelectorAll('p')) p.click()
    return urls
  })
  const own = ['/admin/1', '/edit.php?id=1', '/admin/v1.2'].map((path) => site.origin + path)
  expect(tabs).toEqual(['https://cms.example/edit/1', 'https://cms.example:8443/?id=1', ...own])
  await expect.poll(() => hints).toEqual([expect.stringContaining('resolveHref')])
})
