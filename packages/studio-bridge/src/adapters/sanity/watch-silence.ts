import { timedOut, type Channel } from './channel.js'

/** The Studio's heartbeat comes every 2 s. */
const QUIET_MS = 6000

/**
 * Asks the Studio something at the start and after each silence. Its heartbeat alone proves
 * nothing, since timers slow down in a hidden tab; replies do not.
 */
export function watchSilence(channel: Channel, onSilent: () => void) {
  let timer: ReturnType<typeof setTimeout> | undefined
  let heard = false

  function probe() {
    heard = false
    channel.request('visual-editing/features').catch((error: unknown) => {
      if (!heard && timedOut(error)) onSilent()
    })
  }

  probe()
  return {
    hear() {
      heard = true
      clearTimeout(timer)
      timer = setTimeout(probe, QUIET_MS)
    },
    stop: () => clearTimeout(timer),
  }
}
