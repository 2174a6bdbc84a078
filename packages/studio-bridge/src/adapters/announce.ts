import { HEARTBEAT_MS } from '../protocol/envelope.js'
import type { AdapterHost } from '../protocol/adapter.js'

const ATTEMPTS = 5

/**
 * Greets a studio that may not be listening yet, until the returned function is called. If none
 * answers, the status becomes `no-studio` with this message.
 */
export function announce(host: AdapterHost, greet: () => void, message: string): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined
  function attempt(count: number) {
    if (count === ATTEMPTS) {
      return host.setStatus({ state: 'disconnected', diagnosis: { code: 'no-studio', message } })
    }
    timer = setTimeout(attempt, HEARTBEAT_MS, count + 1)
    greet()
  }
  attempt(0)
  return () => clearTimeout(timer)
}
