import { boxes, expect, expectBoxOn, focused, opened, paths } from '../browser/overlay/fixtures.js'
import { clickText, focusPath, test } from './fixtures.js'

const slideIndex = (page) => page.evaluate(() => window.carousel.index())

for (const name of ['swiper', 'embla']) {
  test(`${name}: the focus never scrolls the carousel, and the site can turn it`, async ({
    page,
    part,
  }) => {
    await part(name)
    await focusPath(page, `${name}[2]`)
    await page.evaluate(() => window.nextFrames(10))
    expect(await page.evaluate(() => [window.carousel.element.scrollLeft, scrollX])).toEqual([0, 0])
    await expect(boxes(page)).toHaveCount(0)

    await page.evaluate(() =>
      window.carousel.element.addEventListener('edit:reveal', ({ target }) => {
        const slide = target.closest('.slide')
        window.carousel.go([...slide.parentElement.children].indexOf(slide))
      }),
    )
    await focusPath(page, `${name}[1]`)
    await expectBoxOn(page, '.slide:nth-child(2) > h3')
    expect(await slideIndex(page)).toBe(1)
  })

  test(`${name}: a drag that starts on a field moves the carousel`, async ({ page, part }) => {
    await part(name)
    const { x, y } = await page.getByText('Slide 0').boundingBox()
    await page.mouse.move(x + 230, y + 10)
    await page.mouse.down()
    await page.mouse.move(x - 85, y + 10, { steps: 12 })
    await page.mouse.up()
    await expect.poll(() => slideIndex(page)).toBeGreaterThan(0)
    expect(await opened(page)).toEqual([])
  })

  test.describe(() => {
    test.use({ hasTouch: true })

    test(`${name}: a tap opens the field, and a swipe moves the carousel`, async ({
      page,
      part,
    }) => {
      await part(name)
      await page.getByText('Slide 0').tap()
      const { x, y } = await page.getByText('Slide 0').boundingBox()
      const client = await page.context().newCDPSession(page)
      const touch = (type, ...touchPoints) =>
        client.send('Input.dispatchTouchEvent', { type, touchPoints })
      await touch('touchStart', { x: x + 230, y: y + 10 })
      for (let step = 1; step <= 12; step++)
        await touch('touchMove', { x: x + 230 - 26 * step, y: y + 10 })
      await touch('touchEnd')
      await expect.poll(() => slideIndex(page)).toBeGreaterThan(0)
      expect(await opened(page)).toEqual([`${name}[0]`])
    })
  })

  test(`${name}: of stacked slides, the one that shows takes the click`, async ({ page, part }) => {
    await part(`${name}Fade`)
    const { x, y } = await page.getByText('Slide 0').boundingBox()
    for (const index of [0, 1, 2]) {
      await page.evaluate((to) => (window.carousel.go(to), window.nextFrames(4)), index)
      await page.mouse.click(x + 20 + 30 * index, y + 10)
    }
    expect(await opened(page)).toEqual([0, 1, 2].map((index) => `${name}Fade[${index}]`))
  })
}

test('a heading that GSAP or SplitType has cut up is one editable', async ({ page, part }) => {
  await part('split')
  const names = ['labelled', 'bare', 'apart', 'whole']
  for (const name of names) {
    const { x, y } = await page.locator(`#${name}`).boundingBox()
    await page.mouse.click(x + 10, y + 15)
    await expectBoxOn(page, `#${name}`)
  }
  expect([await opened(page), await paths(page)]).toEqual([names, names])
  expect(await page.evaluate(() => window.letters)).toBe('Songsoftheeast'.length)
})

for (const name of ['tanstack', 'window']) {
  test(`${name}: a virtual list can bring the row that is asked for`, async ({ page, part }) => {
    await part(name)
    await page.evaluate(() =>
      addEventListener('edit:reveal', ({ detail }) => {
        if (!detail.element) window.scrollToRow(Number(detail.node.path.match(/\d+/)))
      }),
    )
    await focusPath(page, 'rows[300]')
    await expect.poll(() => focused(page)).toBe('rows[300]')
    await expect(page.getByText('Row 300')).toBeInViewport()
    await clickText(page, 'Row 300')
    expect(await opened(page)).toEqual(['rows[300]'])
  })
}

for (const name of ['lenis', 'smoother']) {
  test(`${name}: the focus scrolls the page, and the editor can scroll back`, async ({
    page,
    part,
  }) => {
    await part(name)
    await focusPath(page, 'far')
    await expect(page.getByText('Far below')).toBeInViewport()
    await expectBoxOn(page, 'main b')
    await expect(async () => {
      await page.mouse.wheel(0, -5000)
      expect((await page.locator('main p').boundingBox()).y).toBeGreaterThan(0)
    }).toPass()
  })
}
