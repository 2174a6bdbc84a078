import type { PageIndex } from '../page-index.js'

/** In milliseconds: a pass's first slice, which is enough for an ordinary page, and each further one. */
const [FIRST_SLICE, SLICE] = [20, 10]

/**
 * Runs one pass at a time. It begins among the index's own jobs, so that an ordinary page is matched
 * as promptly as marks are read. The rest runs by itself, lest whoever waits for the index wait long.
 */
export function createPasses(page: PageIndex, begin: () => Iterator<unknown>, signal: AbortSignal) {
  let running: Iterator<unknown> | undefined
  let isRequested = false
  let timer: ReturnType<typeof setTimeout> | undefined

  function advance(duration: number) {
    const deadline = performance.now() + duration
    clearTimeout(timer)
    if (!running || signal.aborted) return
    while (!running.next().done) {
      if (performance.now() < deadline) continue
      timer = setTimeout(advance, 0, SLICE)
      return
    }
    running = undefined
    if (isRequested) page.revisit(start())
  }

  function* start() {
    yield undefined
    isRequested = false
    running = begin()
    advance(FIRST_SLICE)
  }

  return {
    request() {
      if (isRequested) return
      isRequested = true
      if (!running) page.revisit(start())
    },
    /** Brings the index up to date now, however long that takes. */
    finish() {
      do {
        advance(Infinity)
        page.list()
      } while (running && !signal.aborted)
    },
  }
}
