import { distanceTo, hasArea } from '../geometry/rects.js'
import type { Highlight } from '../ui/highlight.js'
import type { Point } from './hit-test.js'

/** A longer step, in pixels, is a jump and no journey. */
const MAX_STEP = 80

/** Whether this step of the pointer leads more or less straight to the highlight's label or slots. */
export function isHeadingFor({ areas }: Highlight, from: Point, to: Point): boolean {
  const step = Math.hypot(to.x - from.x, to.y - from.y)
  return (
    step < MAX_STEP &&
    [areas.label, areas.below].some((area) => {
      const rects = [area.getBoundingClientRect()].filter(hasArea)
      return distanceTo(rects, from) - distanceTo(rects, to) >= step / 2
    })
  )
}
