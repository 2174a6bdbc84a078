import assert from 'node:assert/strict'
import { defaultInfo, markedPage } from './content.js'
import { INKPATH } from './overlays.js'
import { playSession } from './session.js'

const SCRIPT_EVENTS = ['FunctionCall', 'RunMicrotasks', 'EvaluateScript', 'v8.evaluateModule']

const within = (inner, outer) => inner.ts >= outer.ts && inner.ts < outer.ts + outer.dur

/** The CPU time that scripts took in each task of the site's thread, with any layout they forced. */
function scriptTimes(events, siteOrigin) {
  const { pid, tid } = events.find(({ args }) =>
    args?.data?.url?.startsWith(`${siteOrigin}/scripts`),
  )
  const own = events
    .filter((event) => event.pid === pid && event.tid === tid && event.ph === 'X')
    .sort((a, b) => a.ts - b.ts || b.dur - a.dur)
  const times = []
  let script
  for (const event of own) {
    if (event.name === 'RunTask') times.push(0)
    else if (SCRIPT_EVENTS.includes(event.name) && !(script && within(event, script))) {
      script = event
      times[times.length - 1] += (event.tdur ?? event.dur) / 1000
    }
  }
  return times
}

/** Over a start and a session in a studio's frame, where the overlay has the most to do. */
export async function longestTask(stage, count) {
  return Math.max(...(await tasksInStudio(stage, count, markedPage(count, defaultInfo))))
}

/** The script time of each task. */
export async function tasksInStudio(stage, count, body) {
  const { page, frame, start } = await stage.openStudio(body, INKPATH.script, 100)
  await frame.evaluate(() => document.body.offsetHeight)
  await stage.browser.startTracing(undefined, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'v8.execute'],
  })
  await start()
  await playSession(page, frame)
  const { traceEvents } = JSON.parse(await stage.browser.stopTracing())
  assert.equal(await page.evaluate(() => window.listed), count / 100)
  const known = () => window.controller.editables.filter(({ node }) => node).length
  assert.equal(await frame.evaluate(known), count)
  await page.close()
  return scriptTimes(traceEvents, stage.siteOrigin)
}
