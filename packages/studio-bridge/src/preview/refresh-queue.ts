import type { Update } from '../protocol/messages.js'

/** A router's promise can be dropped by a navigation; later refreshes must not wait for ever. */
const GIVE_UP_MS = 30_000

/** One refresh for two updates. It names a document only if both were about that one. */
function merge(first: Update, second: Update): Update {
  const merged = { ...second }
  if (first.document?.id !== second.document?.id) merged.document = undefined
  // Live queries can stand in for any refresh but the one that the editor asked for.
  if (first.source === 'manual') merged.source = 'manual'
  return merged
}

/** Runs one refresh at a time. Those asked for meanwhile become one trailing refresh. */
export function createRefreshQueue(
  run: (update: Update) => Promise<void>,
  signal: AbortSignal,
  onFailure?: () => void,
) {
  let waiting: Update | undefined
  let callers: (() => void)[] = []
  let holds = 0
  let running = false
  let timer: ReturnType<typeof setTimeout> | undefined
  signal.addEventListener('abort', () => clearTimeout(timer))

  function hold() {
    let held = true
    holds++
    return () => {
      if (held) holds--
      held = false
      next()
    }
  }

  function next() {
    if (!waiting || holds || running || signal.aborted) return
    const update = waiting
    const served = callers
    waiting = undefined
    callers = []
    running = true
    let ended = false
    function end(failed: boolean) {
      if (ended) return
      ended = true
      clearTimeout(timer)
      if (failed) onFailure?.()
      for (const resolve of served) resolve()
      running = false
      next()
    }
    timer = setTimeout(end, GIVE_UP_MS, true)
    run(update).then(
      () => end(false),
      (error) => {
        console.error('Inkpath: refresh failed.', error)
        end(true)
      },
    )
  }

  function refresh(update: Update = {}) {
    waiting = waiting ? merge(waiting, update) : update
    return new Promise<void>((resolve) => {
      callers.push(resolve)
      next()
    })
  }

  return { refresh, hold, isHeld: () => holds > 0 }
}
