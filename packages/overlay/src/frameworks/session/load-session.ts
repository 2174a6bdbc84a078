import { report } from '@inkpath/stega-encoder/internal'
import type { RunningSession } from './run-session.js'

/**
 * A session whose code is fetched first. `loading` gives the function that starts it. A failed
 * fetch or a wrong option is reported, and spares the page.
 */
export function loadSession(loading: Promise<() => RunningSession>): RunningSession {
  let running: RunningSession | undefined
  let stopped = false
  loading
    .then((start) => stopped || (running = start()))
    .catch((error) => report('starting visual editing', error))
  return {
    update: () => running?.update(),
    stop() {
      stopped = true
      running?.stop()
      running = undefined
    },
  }
}
