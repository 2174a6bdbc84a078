import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { NO_OVERLAY } from './overlays.js'
import { playSession } from './session.js'

/** Whether pointing at the page's last paragraph changes what is on screen. */
async function highlightsLastParagraph(page) {
  await page.mouse.move(1200, 5)
  const { x, y } = await page.evaluate(() => {
    const last = document.querySelector('section:last-child > p:last-child')
    last.scrollIntoView({ block: 'center' })
    return last.getBoundingClientRect().toJSON()
  })
  await sleep(1000)
  const look = () => page.screenshot({ clip: { x: x + 300, y: y - 6, width: 100, height: 36 } })
  const before = await look()
  for (let attempt = 0; attempt < 10; attempt++) {
    await page.mouse.move(x + 50 + attempt, y + 10)
    await sleep(200)
    if (!before.equals(await look())) return true
  }
  return false
}

/**
 * The main thread's `TaskDuration` in milliseconds, over a start and a session. It is counted in
 * the thread's CPU time, so that other programs on the machine disturb it less.
 */
export async function taskTime(stage, body, overlay, { check = false } = {}) {
  const page = await stage.openSite(body, overlay.script, overlay.alias)
  const client = await page.context().newCDPSession(page)
  await client.send('Performance.enable', { timeDomain: 'threadTicks' })

  async function whenQuiet() {
    for (let previous = -Infinity; ; await sleep(250)) {
      const { metrics } = await client.send('Performance.getMetrics')
      const total = metrics.find(({ name }) => name === 'TaskDuration').value * 1000
      if (total - previous < 2) return total
      previous = total
    }
  }

  await client.send('HeapProfiler.collectGarbage')
  const before = await whenQuiet()
  await page.evaluate(() => window.start())
  await whenQuiet()
  await playSession(page)
  const time = (await whenQuiet()) - before
  if (check) {
    const expected = overlay !== NO_OVERLAY
    assert.equal(await highlightsLastParagraph(page), expected, `${overlay.name} highlights`)
  }
  await page.close()
  return time
}
