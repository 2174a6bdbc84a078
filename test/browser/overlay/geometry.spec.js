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

const TEXT = mark('Some editable text', 'text')

/** The label is wholly on screen, and a real click on it opens the field. */
async function expectUsableLabel(page) {
  await expect(label(page)).toBeInViewport({ ratio: 1 })
  await page.evaluate(() => (window.opened.length = 0))
  await label(page).click()
  expect(await opened(page)).toEqual(['text'])
}

const places = {
  'an open shadow root': `<div><template shadowrootmode="open"><slot></slot><p id="t">${TEXT}</p></template></div>`,
  'a transform': `<div style="transform:translate(80px,40px) scale(.7)"><p id="t">${TEXT}</p></div>`,
  'a zoomed element': `<div style="zoom:1.6"><p id="t">${TEXT}</p></div>`,
  'a zoomed page': `<style>html{zoom:1.5}</style><p id="t">${TEXT}</p>`,
  'a transformed body': `<style>body{transform:translateX(30px)}</style><p id="t">${TEXT}</p>`,
  'a sticky header': `<style>body{margin:0}</style><h1 id="t" style="position:sticky;top:0;margin:0">${TEXT}</h1>`,
  'the far corner': `<b id="t" style="position:fixed;right:0;bottom:0">${mark('5', 'text')}</b>`,
  'a clipping parent that it escapes': `<div style="overflow:hidden;height:5px"><p id="t" style="position:absolute;top:200px">${TEXT}</p></div>`,
  'a page that styles everything': `<style>*{position:relative!important;transition:1s}[popover]{margin:auto;translate:50px}</style><p id="t">${TEXT}</p>`,
}

test('the highlight is on the content, with a usable label, in', async ({ page, show }) => {
  await show('')
  for (const [name, html] of Object.entries(places)) {
    await test.step(name, async () => {
      await page.evaluate((content) => document.body.setHTMLUnsafe(content), html)
      await pointAt(page, '#t')
      await expectBoxOn(page, '#t')
      await expectUsableLabel(page)
      await page.mouse.move(600, 500)
    })
  }
})

test('works in a modal dialog and a popover, and after they close', async ({ page, show }) => {
  await show(`<p id="outside">${TEXT}</p>
    <dialog id="modal" style="transform:translateY(20px);overflow:hidden"><p>${TEXT}</p></dialog>
    <div id="pop" popover><p>${TEXT}</p></div>`)
  for (const [id, open, close] of [
    ['modal', 'showModal', 'close'],
    ['pop', 'showPopover', 'hidePopover'],
  ]) {
    const call = (method) =>
      page.locator(`#${id}`).evaluate((element, name) => element[name](), method)
    await call(open)
    await pointAt(page, `#${id} > p`)
    await expectBoxOn(page, `#${id} > p`)
    await expectUsableLabel(page)
    await expect(page.locator(`#${id}`)).toBeVisible()
    await call(close)
    await expect(page.locator('body > inkpath-overlay')).toBeAttached()
    await clickAt(page, '#outside')
    await expectBoxOn(page, '#outside')
    await page.keyboard.press('Escape')
  }
})

test('is clipped by a scroll container, and follows it', async ({ page, show }) => {
  await show(`<div><template shadowrootmode="open"><div id="scroller" style="height:100px;overflow:auto">
    <p id="t" style="height:60px;margin:20px 30px 400px">${TEXT}</p></div></template></div>`)
  await clickAt(page, '#t')
  await page.mouse.move(600, 600)
  await expectBoxOn(page, '#t')
  const scroll = (top) =>
    page.locator('#scroller').evaluate((element, to) => (element.scrollTop = to), top)
  await scroll(50)
  const { top } = await rectOf(page.locator('#scroller'))
  await expectBoxOn(page, { ...(await rectOf(page.locator('#t'))), top })
  await scroll(200)
  await expect(boxes(page)).toHaveCount(0)
  await expect(label(page)).not.toBeInViewport()
  await scroll(0)
  await expectBoxOn(page, '#t')
})

test('passes under a sticky header, which keeps its own clicks', async ({ page, show }) => {
  await show(`<header style="position:sticky;top:0;height:80px"><a href="#home" style="display:block;height:100%">Home</a></header>
    <p id="t" style="height:200px;margin-bottom:2000px">${TEXT}</p>`)
  await clickAt(page, '#t')
  await page.evaluate(() => scrollTo(0, 150))
  await expectBoxOn(page, { ...(await rectOf(page.locator('#t'))), top: 80 })
  await page.mouse.click(600, 40)
  await expect(page).toHaveURL(/#home/)
  expect(await opened(page)).toEqual(['text'])
})

test('stays under a sticky header on every frame of a scroll', async ({ page, show }) => {
  await show(`<style>body{margin-top:0}</style><header style="position:sticky;top:0;height:80px"></header>
    <p id="t" style="height:300px;margin:300px 0 2000px">${TEXT}</p>`)
  await clickAt(page, '#t')
  await page.mouse.move(5, 600)
  await expectBoxOn(page, '#t')
  const tops = await page.evaluate(async () => {
    const { shadowRoot } = document.querySelector('inkpath-overlay')
    // Bars ahead are looked for when drawing rests, which ends with a watch for movement.
    await new Promise((resolve) => {
      IntersectionObserver.prototype.observe = resolve
      document.body.append('')
    })
    const seen = []
    while (scrollY < 500) {
      scrollBy(0, 100)
      await window.nextFrames()
      seen.push(shadowRoot.querySelector('[part=highlight]').getBoundingClientRect().top)
    }
    return seen
  })
  expect(tops).toEqual([277, 177, 80, 80, 80])
})

test('puts the label at the start of right-to-left text', async ({ page, show }) => {
  await show(`<p id="t" dir="rtl">${mark('مرحبا بالعالم', 'text')}</p>`)
  await pointAt(page, '#t')
  await expectBoxOn(page, '#t')
  expect((await rectOf(label(page))).right).toBeCloseTo((await rectOf(boxes(page))).right, -1)
  await expectUsableLabel(page)
})

test('draws wrapped inline text line by line, and display: contents on its content', async ({
  page,
  show,
}) => {
  await show(`<p style="width:200px">Plain words, then <a id="t">${mark('a link that wraps over the end of the line', 'text')}</a></p>
    <div style="display:contents">${mark('Boxless', 'boxless')}</div>`)
  const lines = await page
    .locator('#t')
    .evaluate((link) => [...link.getClientRects()].map((rect) => rect.toJSON()))
  expect(lines.length).toBeGreaterThan(1)
  await page.mouse.move(lines[1].x + 5, lines[1].y + 5)
  await expect(boxes(page)).toHaveCount(lines.length)
  for (const [index, line] of lines.entries()) await expectBoxOn(page, line, boxes(page).nth(index))
  await expectUsableLabel(page)

  await page.keyboard.press('Escape')
  const text = await page.locator('body > div').evaluate((element) => {
    const range = new Range()
    range.selectNodeContents(element)
    return range.getBoundingClientRect().toJSON()
  })
  await page.mouse.move(text.x + 5, text.y + 5)
  await expectBoxOn(page, text)
})

test('follows resizing, layout shifts and animations', async ({ page, show }) => {
  await show(`<div id="above"></div><p id="t">${TEXT}</p>`)
  await clickAt(page, '#t')
  await page.mouse.move(5, 5)
  for (const change of [
    () => page.setViewportSize({ width: 700, height: 600 }),
    () => page.evaluate(() => (window.above.style.height = '40px')),
    () => page.evaluate(() => (window.t.style.scale = '.6')),
    () =>
      page.evaluate(() =>
        window.t
          .animate({ translate: '0 120px' }, { duration: 200, fill: 'forwards' })
          .finished.then(() => {}),
      ),
  ]) {
    await page.evaluate(() => window.nextFrames(6))
    await change()
    await expectBoxOn(page, '#t')
  }
})

test('reaches covered text, and text with pointer-events: none', async ({ page, show }) => {
  const filler = '<div style="height:1px"></div>'.repeat(100)
  await show(
    `<article><p id="linked">${mark('Under a link', 'linked')}</p><a href="/away">More</a></article>
    <article><p id="shaded">${mark('Under a gradient', 'shaded')}</p><div class="over" style="background:linear-gradient(#0000,#0008)"></div></article>
    <article><img alt="${mark('Photo', 'photo')}" style="display:block;width:300px;height:90px">
      <div class="over" style="pointer-events:none"><b id="caption">${mark('Over a photo', 'caption')}</b></div></article>
    <div>${filler}<p id="inert" style="pointer-events:none">${mark('No events', 'inert')}</p>${filler}</div>
    <article><p id="buried">${mark('Under a panel', 'buried')}</p><div class="over" style="background:#fff"></div></article>
    <article><p id="faded" style="opacity:0;pointer-events:none">${mark('Faded out', 'faded')}</p></article>`,
    {
      head: '<style>article{position:relative}.over,a::after{content:"";position:absolute;inset:0}</style>',
    },
  )
  await loadUi(page)
  for (const id of ['faded', 'buried', 'inert', 'caption', 'shaded', 'linked'])
    await clickAt(page, `#${id}`)
  expect(await opened(page)).toEqual(['inert', 'caption', 'shaded', 'linked'])
  await expectBoxOn(page, '#linked')
  expect(page.url()).not.toContain('away')
})

for (const stripMarks of [false, true]) {
  test(`of several marked strings in one element, the one under the pointer opens (stripMarks: ${stripMarks})`, async ({
    page,
    show,
  }) => {
    const word = (path) => mark('0123456789', path)
    await show(
      `<p style="font:20px monospace">${word('first')}${word('second')}<!---->${word('third')}</p><b style="font:20px monospace">0123456789</b>`,
      { options: { stripMarks } },
    )
    const { width } = await rectOf(page.locator('b'))
    const { x, y, height } = await rectOf(page.locator('body > p'))
    for (const index of [2, 0, 1]) await page.mouse.click(x + width * (index + 0.5), y + height / 2)
    expect(await opened(page)).toEqual(['third', 'first', 'second'])
    await expectBoxOn(page, { left: x + width, right: x + 2 * width, top: y, bottom: y + height })
  })
}

test('the hover moves on when the page scrolls under a resting pointer', async ({ page, show }) => {
  await show(
    ['a', 'b', 'c']
      .map((path) => `<p style="height:500px;margin:0">${mark('Text', path)}</p>`)
      .join(''),
  )
  await loadUi(page)
  await page.mouse.move(600, 300)
  await expect.poll(() => hovered(page)).toBe('a')
  await page.mouse.wheel(0, 500)
  await expect.poll(() => hovered(page)).toBe('b')
})

test('focus scrolls through nested containers, both ways, to content with no box', async ({
  page,
  show,
}) => {
  await show(`<div style="margin:2000px 0;height:200px;width:300px;overflow:auto"><div style="padding:900px;width:200px">
    <div style="display:contents">${TEXT}</div></div></div>`)
  await page.evaluate(() => window.controller.focus({ id: 'post', path: 'text' }))
  await expect(boxes(page)).toBeInViewport({ ratio: 1 })
})

test('a field that scrolls from under the pointer is let go while the page still moves', async ({
  page,
  show,
}) => {
  const lines = Array.from({ length: 400 }, (_, at) => `<p>${mark('Text', `p${at}`)}</p>`)
  await show(`<style>p{margin:0}</style>${lines.join('')}`)
  await pointAt(page, 'p:nth-of-type(10)')
  await expectBoxOn(page, 'p:nth-of-type(10)')
  const hoveredAfterScrolling = await page.evaluate(async () => {
    for (let step = 0; step < 200 && window.controller.hovered; step++) {
      scrollBy(0, 30)
      await window.nextFrames(1)
    }
    return window.controller.hovered?.node.path
  })
  expect(hoveredAfterScrolling).toBeUndefined()
  await expect.poll(() => hovered(page)).toMatch(/^p\d\d+$/)
})
