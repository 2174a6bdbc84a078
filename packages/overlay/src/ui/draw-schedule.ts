/** Frames without movement, after which drawing stops. */
const CALM_FRAMES = 2

/** Milliseconds without drawing that make a rest. */
const REST = 80

/** On a page that never comes to rest, a rest is taken after this many tries. */
const MAX_TRIES = 8

/**
 * Calls `draw` on each frame while things move, and once more, as `rested`, when they have stopped.
 * That last call is for what would be too costly on every frame.
 */
export function createDrawSchedule(draw: (rested: boolean) => void, signal: AbortSignal) {
  let frame = 0
  let timer: ReturnType<typeof setTimeout> | undefined
  let calm = CALM_FRAMES
  let drewSince = false

  function onFrame() {
    frame = 0
    draw(false)
  }

  function request() {
    if (!signal.aborted) frame ||= requestAnimationFrame(onFrame)
  }

  function awaitRest(tries: number) {
    drewSince = false
    timer = setTimeout(() => {
      timer = undefined
      if (drewSince && tries < MAX_TRIES) awaitRest(tries + 1)
      else draw(true)
    }, REST)
  }

  signal.addEventListener('abort', () => {
    cancelAnimationFrame(frame)
    clearTimeout(timer)
  })

  return {
    request,
    /** Takes note of a drawing, scheduled or not. Tells whether it was the last. */
    drew(moved: boolean, rested: boolean): boolean {
      if (frame) cancelAnimationFrame(frame)
      frame = 0
      calm = moved ? 0 : calm + 1
      if (calm < CALM_FRAMES) request()
      else if (rested) return true
      if (timer) drewSince = true
      else awaitRest(1)
      return false
    },
  }
}
