import {
  boxes,
  clickAt,
  expect,
  expectBoxOn,
  label,
  loadUi,
  mark,
  opened,
  paths,
  pointAt,
  test,
} from './fixtures.js'

const PAGE = `<main><p id="t">${mark('Text', 'text')}</p><p id="spinner">${mark('Spinning', 'spinner')}</p></main>`

/** Counts the page's live observers, timers and frames, and every callback that they make. */
function instrument() {
  const live = (window.live = new Set())
  const counted =
    (callback) =>
    (...given) => (window.callbacks++, callback(...given))
  const frame = requestAnimationFrame
  window.callbacks = 0
  window.quietFrames = async (count, each) => {
    while (count--) await new Promise((resolve) => frame(() => resolve(each?.(count))))
  }
  for (const name of ['MutationObserver', 'IntersectionObserver', 'ResizeObserver']) {
    window[name] = class extends window[name] {
      constructor(callback, options) {
        super(counted(callback), options)
      }
      observe(...given) {
        if (new Error().stack.includes('/scripts/')) live.add(this)
        super.observe(...given)
      }
      disconnect() {
        live.delete(this)
        super.disconnect()
      }
    }
  }
  for (const [set, clear] of [
    ['setTimeout', 'clearTimeout'],
    ['setInterval', 'clearInterval'],
    ['requestAnimationFrame', 'cancelAnimationFrame'],
  ]) {
    const [start, stop] = [window[set], window[clear]]
    window[set] = (callback, ...rest) => {
      const id = start(
        (...given) => {
          if (set !== 'setInterval') live.delete(set + id)
          counted(callback)(...given)
        },
        ...rest,
      )
      live.add(set + id)
      return id
    }
    window[clear] = (id) => (live.delete(set + id), stop(id))
  }
}

async function listenersOf(page) {
  const client = await page.context().newCDPSession(page)
  const types = []
  for (const expression of ['window', 'document', 'navigation']) {
    const { result } = await client.send('Runtime.evaluate', { expression })
    const { listeners } = await client.send('DOMDebugger.getEventListeners', {
      objectId: result.objectId,
    })
    types.push(...listeners.map(({ type }) => `${expression} ${type}`))
  }
  return types.sort()
}

test('does no work when idle, nor for styles written on every frame', async ({ page, show }) => {
  await page.addInitScript(instrument)
  await show(PAGE)
  await clickAt(page, '#t')
  await expectBoxOn(page, '#t')
  const work = () =>
    page.evaluate(async () => {
      const timers = () => [...window.live].filter((one) => typeof one === 'string')
      do await window.quietFrames(10)
      while (timers().length)
      // The observers that take over report once when they start.
      await window.quietFrames(5)
      window.callbacks = 0
      await window.quietFrames(20, (step) => (window.spinner.style.translate = `${step}px`))
      return { callbacks: window.callbacks, timers: timers() }
    })
  expect(await work()).toEqual({ callbacks: 0, timers: [] })
  await clickAt(page, '#spinner')
  expect((await work()).callbacks).toBeGreaterThan(0)
})

test("changes nothing of the site's, and leaves nothing after destroy", async ({ page, show }) => {
  await page.addInitScript(instrument)
  await show(PAGE, {
    start: false,
    head: '<style>::backdrop{background:red}[popover]{background:red}</style>',
  })
  const html = await page.locator('html').innerHTML()
  // Playwright adds listeners of its own on first use.
  await page.locator('#t').evaluate(() => {})
  const corner = () => page.screenshot({ clip: { x: 600, y: 400, width: 20, height: 20 } })
  const before = { listeners: await listenersOf(page), corner: await corner() }

  await page.evaluate(() => {
    const controller = (window.controller = window.createVisualEditing())
    controller.addMenuItems(() => [{ title: 'Item' }])
    controller.createSlot(controller.editables[0], { placement: 'below' })
  })
  await clickAt(page, '#t')
  await page.getByRole('button', { name: 'More actions' }).click()
  expect(await page.locator('main').evaluate((main) => main.outerHTML)).toBe(PAGE)
  expect(await corner()).toEqual(before.corner)
  expect(await listenersOf(page)).not.toEqual(before.listeners)

  const live = await page.evaluate(() => {
    window.controller.flash()
    window.controller.destroy()
    return [...window.live].map(String)
  })
  expect(live).toEqual([])
  expect(await listenersOf(page)).toEqual(before.listeners)
  expect(await page.locator('html').innerHTML()).toBe(html)
})

test('starting twice gives one overlay, until the last stop', async ({ page, show }) => {
  await show(PAGE, { start: false })
  await page.evaluate(() => {
    window.enableVisualEditing()()
    window.stops = [window.enableVisualEditing(), window.enableVisualEditing()]
  })
  await clickAt(page, '#t')
  await expect(boxes(page)).toHaveCount(1)
  await page.evaluate(() => (window.stops[0](), window.stops[0]()))
  await clickAt(page, '#spinner')
  await page.evaluate(() => window.stops[1]())
  await clickAt(page, '#t')
  expect(await opened(page)).toEqual(['text', 'spinner'])
  await expect(page.locator('inkpath-overlay')).toHaveCount(0)
})

test('stopping while the UI is on its way leaves nothing', async ({ page, show }) => {
  await show(PAGE)
  const loaded = page.waitForResponse(/start-ui/)
  await page.evaluate(() => (window.controller.flash(), window.controller.destroy()))
  await page.evaluate((url) => import(url).then(() => window.nextFrames()), (await loaded).url())
  await expect(page.locator('inkpath-overlay')).toHaveCount(0)
})

test('stopping from a hover listener leaves nothing', async ({ page, show }) => {
  await show(PAGE)
  await pointAt(page, '#t')
  await expectBoxOn(page, '#t')
  await page.evaluate(() => window.controller.on('hover', window.controller.destroy))
  await page.mouse.move(600, 600)
  await page.evaluate(() => window.nextFrames())
  await expect(page.locator('inkpath-overlay')).toHaveCount(0)
})

test('works under a strict CSP with Trusted Types', async ({ page, show }) => {
  const policy =
    "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'"
  await show(PAGE, { start: false, headers: { 'content-security-policy': policy } })
  await page.evaluate(async () => {
    // The test page's own <style> is refused.
    await window.nextFrames()
    window.violations = []
    addEventListener('securitypolicyviolation', (event) =>
      window.violations.push(event.violatedDirective),
    )
    window.controller = window.createVisualEditing({ stripMarks: true })
    window.controller.addMenuItems(() => [{ title: 'Item' }])
    window.controller.createSlot(window.controller.editables[1], { placement: 'cover' })
  })
  await pointAt(page, '#spinner')
  await expectBoxOn(page, '#spinner')
  await expect(label(page)).toHaveCSS('cursor', 'pointer')
  await page.getByRole('button', { name: 'More actions' }).click()
  await expect(page.getByRole('menu')).toBeVisible()
  expect(await page.evaluate(() => window.violations)).toEqual([])
})

test('memory does not grow over 1,000 route changes', async ({ page, show }) => {
  test.slow()
  await show('<main></main>')
  await loadUi(page)
  const client = await page.context().newCDPSession(page)
  async function navigate(from, to) {
    const routes = Array.from({ length: to - from }, (_, index) =>
      mark('Text', 'text', `route-${from + index}`),
    )
    await page.evaluate(async (texts) => {
      const { controller } = window
      for (const [index, text] of texts.entries()) {
        document.querySelector('main').innerHTML =
          `<div data-edit-target><p>${text}</p></div><p>${text}</p>`.repeat(5)
        controller.focus(controller.editables[0])
        controller.createSlot(controller.editables[1], { placement: 'below' })
        await (index % 100 ? null : window.nextFrames(1))
      }
      await window.nextFrames(3)
    }, routes)
    await client.send('HeapProfiler.collectGarbage')
    await client.send('HeapProfiler.collectGarbage')
    const { nodes, jsEventListeners } = await client.send('Memory.getDOMCounters')
    return { nodes, jsEventListeners, bytes: (await client.send('Runtime.getHeapUsage')).usedSize }
  }
  // The heap grows at first whatever is kept, and then levels off.
  const before = await navigate(0, 1200)
  const after = await navigate(1200, 2200)
  expect(await paths(page)).toHaveLength(10)
  expect(after.nodes - before.nodes).toBeLessThan(100)
  expect(after.jsEventListeners - before.jsEventListeners).toBeLessThan(20)
  // One route's editables alone take several kilobytes.
  expect(after.bytes - before.bytes).toBeLessThan(300_000)
})
