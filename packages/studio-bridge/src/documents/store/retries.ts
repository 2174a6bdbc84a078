import { messageOf } from '@inkpath/stega-encoder/internal'
import { BridgeError, isRefusal } from '../../protocol/failures.js'

const FIRST_DELAY_MS = 500
const LONGEST_DELAY_MS = 8000
/** A request with no answer after this long is sent again. A late answer to it still counts. */
const PATIENCE_MS = 30_000

export const closed = () => new BridgeError('unavailable', 'The document store was destroyed.')

/** Repeats requests until they succeed or are refused. After `signal` aborts, none is repeated. */
export function createRetries(signal: AbortSignal) {
  const restarts = new Set<() => void>()

  function run<T>(request: () => Promise<T>, onFailure?: (message: string) => void) {
    return new Promise<T>((resolve, reject) => {
      let timer: ReturnType<typeof setTimeout> | undefined
      let delay = FIRST_DELAY_MS
      let round = 0

      function finish() {
        round++
        clearTimeout(timer)
        restarts.delete(restart)
      }

      function retryIn(ms: number, reason?: string) {
        clearTimeout(timer)
        if (reason) onFailure?.(reason)
        timer = setTimeout(() => {
          if (!signal.aborted) return attempt()
          finish()
          reject(closed())
        }, ms)
      }

      async function attempt() {
        const started = round
        clearTimeout(timer)
        timer = setTimeout(retryIn, PATIENCE_MS, 0, 'There was no answer.')
        try {
          const result = await request()
          if (started !== round) return
          finish()
          resolve(result)
        } catch (error) {
          if (started !== round) return
          if (isRefusal(error) || signal.aborted) {
            finish()
            reject(error)
          } else {
            retryIn(delay, messageOf(error) || 'The request failed.')
            delay = Math.min(delay * 2, LONGEST_DELAY_MS)
          }
        }
      }

      function restart() {
        round++
        delay = FIRST_DELAY_MS
        void attempt()
      }

      restarts.add(restart)
      void attempt()
    })
  }

  /** Asks again at once. Answers to earlier attempts may be out of date, and no longer count. */
  function restartAll() {
    for (const restart of [...restarts]) restart()
  }

  return { run, restartAll }
}
