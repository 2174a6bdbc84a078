// Playwright cannot drive a stock Firefox, so here it only runs the test and Puppeteer drives.
import { stegaClean } from '@inkpath/stega-encoder'
import { expect, test } from '@playwright/test'
import puppeteer from 'puppeteer-core'
import { launchPlayground } from '../browser/playground/launch-playground.js'
import { findFirefox } from '../harness/browsers.js'

const TITLE = 'Stories from the edge of the land'

let browser, playground

test.beforeAll(async () => {
  playground = await launchPlayground()
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    defaultViewport: { width: 1440, height: 900 },
    timeout: 90_000,
  })
})

test.afterAll(async () => {
  await browser?.close()
  await playground?.close()
})

const textOf = (frame, selector) => () =>
  frame.$eval(selector, (element) => element.textContent).then(stegaClean, () => undefined)

const focusedValue = (frame) => () => frame.evaluate(() => document.activeElement.value)

const highlightFits = (frame) => () =>
  frame.$eval('h1', (title) => {
    const root = document.querySelector('inkpath-overlay')?.shadowRoot
    const rect = title.getBoundingClientRect()
    return [...(root?.querySelectorAll('[part~=highlight]') ?? [])]
      .map((box) => box.getBoundingClientRect())
      .some((box) =>
        ['x', 'y', 'right', 'bottom'].every((side) => Math.abs(box[side] - rect[side]) < 8),
      )
  })

test('hover, click, type, edit in the page and publish, in Firefox', async () => {
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  await page.goto(playground.studioUrl)
  const status = (name) => textOf(page, `[role=status][aria-label=${name}]`)
  await expect.poll(status('Connection'), { timeout: 60_000 }).toBe('Connected')
  const preview = page.frames().find((frame) => frame.url().startsWith(playground.siteUrl))
  const { x, y, width, height } = await (await preview.$('h1')).boundingBox()
  const onTitle = [x + width / 4, y + height / 2]

  await page.mouse.move(...onTitle, { steps: 3 })
  await expect.poll(highlightFits(preview)).toBe(true)

  await page.mouse.click(...onTitle)
  await expect.poll(focusedValue(page)).toBe(TITLE)
  await page.keyboard.type(' and sea')
  await expect.poll(textOf(preview, 'h1')).toBe(`${TITLE} and sea`)

  await page.mouse.click(...onTitle, { count: 2 })
  await expect.poll(textOf(preview, 'inkpath-text:focus')).toBe(`${TITLE} and sea`)
  await page.keyboard.down('Control')
  await page.keyboard.press('End')
  await page.keyboard.up('Control')
  await page.keyboard.type('s')
  await page.keyboard.press('Enter')
  await expect.poll(textOf(preview, 'h1')).toBe(`${TITLE} and seas`)
  await expect.poll(textOf(page, 'main h2')).toBe(`${TITLE} and seas`)
  await expect.poll(status('Saving')).toBe('Saved')

  const published = async () => (await fetch(playground.siteUrl)).text()
  expect(await published()).not.toContain('and sea')
  await page.locator('button::-p-text(Publish)').click()
  await page.locator('dialog button.publish').click()
  await expect.poll(published).toContain(`>${TITLE} and seas<`)
  expect(errors).toEqual([])
})

test('insert and drag a section, and replace a picture, in Firefox', async () => {
  const page = await browser.newPage()
  await page.goto(playground.studioUrl)
  const connection = textOf(page, '[role=status][aria-label=Connection]')
  await expect.poll(connection, { timeout: 60_000 }).toBe('Connected')
  const preview = page.frames().find((frame) => frame.url().startsWith(playground.siteUrl))
  const ours = (selector) => `inkpath-overlay >>> ${selector}`
  await preview.waitForSelector(ours('.e-notices'))
  async function centreOf(selector, down = 0.5) {
    const element = await preview.waitForSelector(selector, { visible: true })
    const { x, y, width, height } = await element.boundingBox()
    return [x + width / 2, y + height * down]
  }
  const sections = () =>
    page.$$eval('main .items:not(.items .items) > li > details > summary b', (all) =>
      all.map((one) => one.textContent),
    )

  const picture = await centreOf('.sections img')
  await page.mouse.move(...picture, { steps: 3 })
  await page.mouse.click(...(await centreOf(ours('[aria-label^="Insert after"]'))))
  await page.mouse.click(...(await centreOf(ours('.e-types button:nth-child(3)'))))
  await expect.poll(sections).toEqual(['Feature', 'Quote', 'Story grid', 'Quote', 'Banner'])
  await preview.waitForSelector('.sections > :nth-child(5)')
  await preview.waitForSelector(ours('[part=pending-item]'), { hidden: true })
  await preview.evaluate(() => scrollTo({ top: 0, behavior: 'instant' }))

  await page.mouse.click(...(await centreOf('.sections img')), { count: 2 })
  await page.mouse.click(...(await centreOf(ours('.e-picture button'))))
  await page.locator('.picker button::-p-text(Harbour)').click()
  await preview.waitForSelector(ours('.e-input:focus'))
  await page.keyboard.press('Enter')
  await preview.waitForSelector('.sections > :first-child img[src$="harbour.svg"]')

  await page.mouse.move(...(await centreOf('.sections img')), { steps: 3 })
  const [x, y] = await centreOf(ours('[part=drag-handle]'))
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x + 15, y)
  await page.mouse.move(...(await centreOf(ours('[part=list-outline] > :last-child'), 0.8)), {
    steps: 3,
  })
  await page.mouse.up()
  await preview.waitForSelector('.sections > :last-child img[src$="harbour.svg"]')
})
