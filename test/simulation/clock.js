import { setImmediate as microtasksDone } from 'node:timers/promises'

/**
 * Runs timers in simulated time. Each belongs to the page that set it, runs with that page as the
 * global `window`, and is cancelled when the page closes, as in a browser.
 */
export function installClock() {
  const names = ['setTimeout', 'setInterval', 'clearTimeout', 'clearInterval', 'window']
  const real = Object.fromEntries(names.map((name) => [name, globalThis[name]]))
  const realNow = Date.now
  /** Latest first. */
  const timers = []
  let now = 0

  function schedule(timer, delay) {
    timer.at = now + delay
    const later = timers.findLastIndex(({ at }) => at > timer.at)
    timers.splice(later + 1, 0, timer)
    return timer
  }

  const after = (delay, page, run, every) => schedule({ page, run, every }, delay)

  function cancel(timer) {
    if (timer) timer.cancelled = true
  }

  Object.assign(globalThis, {
    setTimeout: (run, delay = 0, ...values) => after(delay, window, () => run(...values)),
    setInterval: (run, every) => after(every, window, run, every),
    clearTimeout: cancel,
    clearInterval: cancel,
  })
  Date.now = () => now
  // A simulated page is rendered in the moment that its code starts.
  performance.now = () => 0

  async function advance(duration) {
    const end = now + duration
    while (timers.at(-1)?.at <= end) {
      const timer = timers.pop()
      if (timer.cancelled || timer.page?.closed) continue
      now = timer.at
      if (timer.every) schedule(timer, timer.every)
      globalThis.window = timer.page
      timer.run()
      await microtasksDone()
    }
    now = end
  }

  function uninstall() {
    Object.assign(globalThis, real)
    if (!real.window) delete globalThis.window
    Date.now = realNow
    delete performance.now
  }

  return { after, advance, uninstall }
}
