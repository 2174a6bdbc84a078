import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { stegaClean } from '@inkpath/stega-encoder'
import { defaultInfo, markedPage, textOf } from './content.js'
import { INKPATH } from './overlays.js'

const KEYS = 'the quick brown fox jumps over the lazy dog'.replaceAll(' ', '')

/**
 * Milliseconds from each key's `keydown` in the studio to the changed text in the preview's DOM.
 * All the marks are of the one document that is edited.
 */
export async function keystrokeLatencies(stage, count) {
  const body = markedPage(count, defaultInfo, count)
  const { page, frame, start } = await stage.openStudio(body, INKPATH.script, count)
  await start()
  await frame.evaluate(async () =>
    (await window.controller.loadStore()).getDocument('doc-0').getSnapshot(),
  )
  await sleep(1000)
  await page.evaluate(() => {
    window.pressed = []
    addEventListener('keydown', ({ timeStamp }) =>
      window.pressed.push(performance.timeOrigin + timeStamp),
    )
    const input = document.querySelector('input')
    input.focus()
    input.selectionStart = input.value.length
  })
  await frame.evaluate(() => {
    window.shown = []
    new MutationObserver(() =>
      window.shown.push(performance.timeOrigin + performance.now()),
    ).observe(document.querySelector('p').firstChild, { characterData: true })
  })
  for (const [index, key] of [...KEYS].entries()) {
    await page.keyboard.press(key)
    await sleep(100)
    await frame.waitForFunction((typed) => window.shown.length > typed, index, { timeout: 10_000 })
  }
  const pressed = await page.evaluate(() => window.pressed)
  const shown = await frame.evaluate(() => window.shown)
  assert.equal(shown.length, KEYS.length)
  assert.equal(stegaClean(await frame.locator('p').first().textContent()), textOf(0) + KEYS)
  await page.close()
  return shown.map((time, index) => time - pressed[index])
}
