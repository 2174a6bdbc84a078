import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import { serveStage } from '../../browser/typing/stage.js'
import { chromiumOptions } from '../../harness/browsers.js'
import { median } from '../median.js'

const FRAME = 1000 / 60
const KEYS = 'thequickbrownfoxjumpsoverthelazydog'

const words = (count) => 'tide salt gull rope buoy '.repeat(count / 5)
const span = (_key, text, ...marks) => ({ _key, _type: 'span', text, marks })
const paragraphs = Array.from({ length: 100 }, (_, index) => ({
  _key: `b${index}`,
  _type: 'block',
  children: [span('a', words(20)), span('b', words(5), 'strong'), span('c', words(25))],
}))

/**
 * Milliseconds from each `keydown` until the frame that shows its letter is laid out and painted,
 * less the wait for that frame to begin.
 */
async function latencies(browser, story, selector, textOf) {
  const stage = await serveStage(
    'plain HTML',
    { title: 'Title', label: 'Label', body: [], ...story },
    'production',
  )
  const page = await browser.newPage()
  try {
    await page.goto(stage.url)
    const frame = page.frames()[1]
    await frame.waitForFunction(() => window.ready)
    await frame.locator('.e-notices').waitFor({ state: 'attached' })
    await frame.evaluate(() => {
      window.times = []
      function onKey({ timeStamp }) {
        const observer = new MutationObserver(async () => {
          observer.disconnect()
          const nextTask = () =>
            scheduler.postTask(() => performance.now(), { priority: 'user-blocking' })
          const handled = nextTask()
          await new Promise(requestAnimationFrame)
          const began = performance.now()
          const painted = await nextTask()
          window.times.push(Math.min(await handled, began) - timeStamp + painted - began)
        })
        observer.observe(document.activeElement, {
          subtree: true,
          characterData: true,
          childList: true,
        })
      }
      addEventListener('keydown', onKey, true)
    })
    await frame
      .locator(selector)
      .first()
      .dblclick({ position: { x: 10, y: 10 } })
    await frame.locator('[role=textbox]:focus').waitFor()
    await sleep(500)
    for (const [index, key] of [...KEYS].entries()) {
      await page.keyboard.press(key)
      await sleep(100)
      await frame.waitForFunction((typed) => window.times.length > typed, index)
    }
    await sleep(1000)
    assert.ok(textOf(await page.evaluate(() => window.saved)).startsWith(KEYS))
    return await frame.evaluate(() => window.times)
  } finally {
    await page.close()
    stage.close()
  }
}

export async function run() {
  const browser = await chromium.launch(chromiumOptions())
  try {
    const rich = await latencies(
      browser,
      { body: paragraphs },
      'main p',
      ({ body }) => body[0].children[0].text,
    )
    const plain = await latencies(
      browser,
      { title: words(5000).trim() },
      'h1',
      ({ title }) => title,
    )
    return [
      { work: 'Keystroke in rich text of 5,000 words, median', ours: median(rich), max: FRAME },
      { work: 'Keystroke in plain text of 5,000 words, median', ours: median(plain), max: FRAME },
    ]
  } finally {
    await browser.close()
  }
}
