import { expect, test as base } from '../browser/typing/typing-test.js'
import { head } from './fixtures.js'

const test = base.extend({
  /** Opens one part of `popups.jsx` in a studio. */
  part: async ({ page, site, start, cms }, provide) => {
    await page.route(
      ({ hostname }) => !/^(127\.0\.0\.1|localhost)$/.test(hostname),
      (route) => route.abort(),
    )
    const serve = site.page
    site.page = (options) =>
      serve({
        ...options,
        head: options.head + head,
        script: `import './libraries/site/popups.jsx'\n${options.script}`,
        mode: 'production',
      })
    Object.assign(cms.documents.ferry, { title: 'Boats', summary: 'Tides', code: 'Ports' })
    await provide(async (part) => {
      const bench = await start(({ ferry: { title, summary, code } }) => {
        const given = JSON.stringify({ part, texts: [title, summary, code] })
        // The field outside the part has the document loaded from the start.
        return `<p>${summary.replace('Tides', 'Ferry')}</p><div data-site='${given}'></div>`
      })
      const text = (words) => bench.preview.getByText(words).filter({ visible: true }).first()
      async function moveTo(locator, steps = 6) {
        await locator.waitFor({ timeout: 10_000 })
        const { x, y, width, height } = await locator.boundingBox()
        const point = [x + Math.min(width / 2, 20), y + height / 2]
        await page.mouse.move(...point, { steps })
        return point
      }
      return { ...bench, text, moveTo, acted: () => bench.frame.evaluate(() => window.acted) }
    })
  },
})

/** Longer than any of these libraries waits before it closes a panel. */
const outwait = (page) => page.waitForTimeout(500)

const addHud = (frame) =>
  frame.evaluate(() => {
    let slot
    window.pressed = 0
    window.controller.on('hover', (editable) => {
      slot?.remove()
      if (!editable) return
      slot = window.controller.createSlot(editable, { placement: 'below' })
      slot.element.innerHTML = '<button id="hud">Count</button>'
      slot.element.firstChild.onclick = () => window.pressed++
    })
  })

for (const name of ['radixMenu', 'baseMenu', 'ariaMenu', 'radixSelect']) {
  test(`${name}: typing in an item keeps the keys, wherever the pointer or a script goes`, async ({
    page,
    part,
    cms,
  }) => {
    const { preview, frame, text, moveTo, acted } = await part(name)
    await preview.locator('#open').click()
    await page.mouse.dblclick(...(await moveTo(text('Boats'))))
    await expect(preview.locator('[role=textbox]')).toBeFocused()
    await page.keyboard.press('End')
    await page.keyboard.type(' a')
    await moveTo(text('Ports'))
    await page.keyboard.type(' b')
    await text('Tides').evaluate((item) => item.closest('[tabindex]').focus())
    await page.keyboard.type(' c')
    await frame.evaluate(() => document.activeElement.blur())
    await page.keyboard.type(' d')
    await page.keyboard.press('Enter')
    await expect.poll(() => cms.documents.ferry.title).toBe('Boats a b c d')
    await expect(text('Ports')).toBeVisible()
    expect(await acted()).toEqual([])

    await page.keyboard.down('Alt')
    await page.mouse.click(...(await moveTo(text('Tides'))))
    await expect.poll(acted).toEqual([name])
  })
}

const BY_CLICK = ['bootstrap', 'ownDropdown']
const BY_HOVER = ['radixNavigation', 'baseNavigation', 'tippy', 'displayed', 'faded']

for (const name of [...BY_CLICK, ...BY_HOVER]) {
  test(`${name}: the panel stays for our label, a HUD and typing, and closes afterwards`, async ({
    page,
    part,
    cms,
  }) => {
    const { preview, frame, text, moveTo } = await part(name)
    const trigger = await moveTo(preview.locator('#open'))
    if (BY_CLICK.includes(name)) await page.mouse.click(...trigger)
    await text('Boats').waitFor()
    await outwait(page)

    async function visit(control) {
      await moveTo(text('Boats'), 3)
      const point = await moveTo(control, 12)
      await outwait(page)
      await page.mouse.click(...point)
      await outwait(page)
      await expect(text('Ports')).toBeVisible()
    }
    await visit(preview.locator('[part=label]'))
    await moveTo(text('Ports'), 1)
    await addHud(frame)
    await visit(preview.locator('#hud'))
    expect(await frame.evaluate(() => window.pressed)).toBe(1)

    await page.mouse.dblclick(...(await moveTo(text('Boats'))))
    await expect(preview.locator('[role=textbox]')).toBeFocused()
    await page.mouse.move(700, 600, { steps: 6 })
    await outwait(page)
    await page.keyboard.type('Ships')
    await page.keyboard.press('Enter')
    await expect.poll(() => cms.documents.ferry.title).toBe('Ships')
    if (BY_CLICK.includes(name)) await page.mouse.click(700, 600)
    await expect(text('Ports')).toHaveCount(0)
  })
}

test('edit:typing lets a site stop its carousel for as long as the typing lasts', async ({
  page,
  part,
}) => {
  const { preview, frame, text, moveTo } = await part('swiper')
  const running = () => frame.evaluate(() => window.autoplay.running)
  await page.mouse.dblclick(...(await moveTo(text('Boats'))))
  await expect(preview.locator('[role=textbox]')).toBeFocused()
  expect(await running()).toBe(false)
  await page.keyboard.press('Escape')
  expect(await running()).toBe(true)
})

for (const name of ['lenis', 'smoother']) {
  test(`${name}: a focus during a glide arrives, and is reported only then`, async ({
    page,
    part,
  }) => {
    const { frame, text } = await part(name)
    await frame.evaluate(() => {
      const { connection } = window.controller
      const { send } = connection
      connection.send = (type, data) => {
        const { top } = document.querySelector('b').getBoundingClientRect()
        if (type === 'focusResult') window.result = [data.shown, top > 0 && top < innerHeight]
        return send(type, data)
      }
    })
    await page.mouse.move(600, 200)
    await page.mouse.wheel(0, 300)
    await frame.waitForFunction(() => scrollY > 0)
    await page.evaluate(() => window.connection.focus({ id: 'ferry', path: 'title' }))
    await expect.poll(() => frame.evaluate(() => window.result)).toEqual([true, true])
    await expect(text('Boats')).toBeInViewport()
  })
}
