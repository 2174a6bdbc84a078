import { test } from '@playwright/test'
import puppeteer from 'puppeteer-core'
import { typeThroughRenders } from '../browser/typing/mid-word.js'
import { siteKinds } from '../browser/typing/stage.js'
import { findFirefox } from '../harness/browsers.js'

let browser

test.beforeAll(async () => {
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    timeout: 90_000,
  })
})

test.afterAll(() => browser?.close())

for (const kind of siteKinds) {
  test(`plain and rich text are typed in place in ${kind}, in Firefox`, async () => {
    const page = await browser.newPage()
    await typeThroughRenders(page, kind, (x, y) => page.mouse.click(x, y, { count: 2 }))
  })
}
