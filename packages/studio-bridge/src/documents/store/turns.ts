import type { Replica } from './replicas.js'

/** Keeps the calls for each document in order, though some have to wait for something. */
export function createTurns(onChange: () => void) {
  const lastCalls = new Map<Replica, Promise<unknown>>()

  /** Runs `call` after the earlier ones for these documents; with none, at once. */
  async function take(replicas: Replica[], call: () => void | Promise<void>): Promise<void> {
    const earlier = replicas.flatMap((replica) => lastCalls.get(replica) ?? [])
    const result = earlier.length ? Promise.all(earlier).then(call) : call()
    if (!result) return

    const release = () => {
      for (const replica of replicas) if (lastCalls.get(replica) === done) lastCalls.delete(replica)
      onChange()
    }
    const done: Promise<void> = result.then(release, release)
    for (const replica of replicas) lastCalls.set(replica, done)
    onChange()
    return result
  }

  return {
    take,
    isWaiting: () => lastCalls.size > 0,
    has: (replica: Replica) => lastCalls.has(replica),
  }
}
