/** As many as a browser opens to one HTTP/1.1 host. */
const MAX_LOADS = 6
/** A load with no answer after this long no longer holds up the others. */
const PATIENCE_MS = 10_000

/** Runs a few loads at a time, oldest first. A key that is still waiting is not queued twice. */
export function createLoadQueue<Key, Result>(load: (key: Key) => Promise<Result>) {
  const waiting = new Map<Key, ((result: Promise<Result>) => void)[]>()
  const running = new Set<Promise<Result>>()

  function startNext() {
    for (const [key, callers] of waiting) {
      if (running.size >= MAX_LOADS) return
      waiting.delete(key)
      const result = load(key)
      const release = () => {
        clearTimeout(timer)
        if (running.delete(result)) startNext()
      }
      const timer = setTimeout(release, PATIENCE_MS)
      running.add(result)
      result.then(release, release)
      for (const resolve of callers) resolve(result)
    }
  }

  return (key: Key) =>
    new Promise<Result>((resolve) => {
      waiting.set(key, [...(waiting.get(key) ?? []), resolve])
      startNext()
    })
}
