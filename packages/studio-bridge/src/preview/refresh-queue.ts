import type { Update } from '../protocol/messages.js'

/** A router's promise can be dropped by a navigation; later refreshes must not wait for ever. */
const GIVE_UP_MS = 30_000

/** Runs one refresh at a time. Those asked for meanwhile become one trailing refresh. */
export function createRefreshQueue(run: (update: Update) => Promise<void>, signal: AbortSignal) {
  let waiting: Update | undefined
  let callers: (() => void)[] = []
  let holds = 0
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
    if (!waiting || holds || signal.aborted) return
    const update = waiting
    const served = callers
    waiting = undefined
    callers = []
    const release = hold()
    const end = () => {
      clearTimeout(giveUp)
      for (const resolve of served) resolve()
      release()
    }
    const giveUp = (timer = setTimeout(end, GIVE_UP_MS))
    run(update)
      .catch((error) => console.error('Inkpath: refresh failed.', error))
      .finally(end)
  }

  function refresh(update: Update = {}) {
    // A merged refresh names a document only if every part of it was about that one.
    const mixed = waiting && waiting.document?.id !== update.document?.id
    waiting = mixed ? { ...update, document: undefined } : update
    return new Promise<void>((resolve) => {
      callers.push(resolve)
      next()
    })
  }

  return { refresh, hold }
}
