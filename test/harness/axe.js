import { readFileSync } from 'node:fs'

const script = new URL(import.meta.resolve('axe-core/axe.min.js'))

/** Runs axe-core on a part of a frame. Gives the violations, and how many rules passed. */
export async function runAxe(frame, selector = 'inkpath-overlay') {
  if (await frame.evaluate(() => !window.axe)) await frame.evaluate(readFileSync(script, 'utf8'))
  return frame.evaluate(async (selector) => {
    // Every rule runs, but describing each element that passes is slow.
    const { violations, passes } = await window.axe.run(selector, { resultTypes: ['violations'] })
    return { violations, passed: passes.length }
  }, selector)
}
