import { BridgeError } from '../../protocol/failures.js'

/** A repeat that comes later than this many transactions is left for the source to recognise. */
const REMEMBERED = 1000

interface Outcome {
  promise: Promise<void>
  settle(error?: unknown): void
  saved?: boolean
}

/** How each transaction ends, by id, so that a repeat gets the same answer as the first. */
export function createOutcomes() {
  const pending = new Map<string, Outcome>()
  const ended = new Map<string, Outcome>()

  function begin(id: string) {
    // An edit that waited for its studio comes back under the same id.
    if (pending.has(id)) return
    let settle!: Outcome['settle']
    const promise = new Promise<void>((resolve, reject) => {
      settle = (error) => (error ? reject(error) : resolve())
    })
    // Most edits have nobody waiting on them, and a refusal shows in the store's state.
    promise.catch(() => {})
    pending.set(id, { promise, settle })
  }

  function end(id: string, refusal?: string) {
    const outcome = pending.get(id)
    if (!outcome) return
    pending.delete(id)
    outcome.saved = refusal === undefined
    outcome.settle(refusal !== undefined && new BridgeError('refused', refusal))
    ended.set(id, outcome)
    if (ended.size > REMEMBERED) ended.delete(ended.keys().next().value!)
  }

  return {
    begin,
    end,
    of: (id: string) => (pending.get(id) ?? ended.get(id))?.promise,
    isSaved: (id: string) => ended.get(id)?.saved === true,
    abandon(error: unknown) {
      for (const { settle } of pending.values()) settle(error)
    },
  }
}
