// Chooses where a label or a HUD goes: the first of its spots that covers no other editable, else
// the one that covers least of what an editor would aim at.

import type { Neighbour } from './neighbours.js'
import { distanceTo, intersect, viewport, type Point } from './rects.js'

type Size = Pick<DOMRect, 'width' | 'height'>

/** The spots around a box, best first, each kept on screen. The last lies within the box. */
export function spotsAround(
  box: DOMRect,
  { width, height }: Size,
  { above, rtl }: { above: boolean; rtl: boolean },
): DOMRect[] {
  const screen = viewport()
  const mirrored = <Pair extends number[]>(pair: Pair, flip: boolean) =>
    (flip ? pair.reverse() : pair) as Pair
  const [start, end] = mirrored<[number, number]>([box.left, box.right - width], rtl)
  const [before, after] = mirrored<[number, number]>([box.left - width - 3, box.right + 3], rtl)
  const [near, far] = mirrored<[number, number]>([box.bottom, box.top - height], above)
  const level = box.top + Math.min(3, (box.height - height) / 2)
  const corners = [
    [start, near],
    [start, far],
    [before, level],
    [after, level],
    [end, near],
    [end, far],
    [end + (rtl ? 3 : -3), level],
  ] as const
  const clamp = (value: number, max: number) => Math.max(0, Math.min(value, max))
  return corners.map(
    ([x, y]) =>
      new DOMRect(clamp(x, screen.width - width), clamp(y, screen.height - height), width, height),
  )
}

export interface Obstacles {
  own: Neighbour
  others: Neighbour[]
  /** Our own UI that is in place already. */
  taken: DOMRect[]
  /** What appears under the pointer would take a click that was meant for the field. */
  pointer?: Point
}

/** What a covered pixel costs. The field's blank space is nearly free, and its text the dearest. */
const COSTS = { ownBox: 0.01, box: 1, picture: 4, text: 40, ownText: 100, taken: 400 }

/** Ink that is taller, in pixels, is a picture, which stays easy to see and to hit. */
const TALLEST_LINE = 100

const isLine = ({ height }: DOMRect) => height <= TALLEST_LINE

/** Labels and HUDs have this much clear padding above and below, in pixels. */
const PADDING = 3

export function bestSpot(spots: DOMRect[], { own, others, taken, pointer }: Obstacles): number {
  const ink = others.flatMap((other) => other.ink)
  const costs = spots.map((spot) => {
    const solid = new DOMRect(spot.x, spot.y + PADDING, spot.width, spot.height - 2 * PADDING)
    const covered = (rects: DOMRect[]) =>
      rects
        .map((rect) => intersect(rect, solid))
        .reduce((sum, { width, height }) => sum + width * height, 0)
    const isUnderPointer = pointer && !distanceTo([spot], pointer)
    return Math.round(
      COSTS.ownBox * covered([own.box]) +
        COSTS.ownText * covered(own.ink.filter(isLine)) +
        COSTS.box * covered(others.map(({ box }) => box)) +
        COSTS.picture * covered([...own.ink, ...ink].filter((rect) => !isLine(rect))) +
        COSTS.text * covered(ink.filter(isLine)) +
        COSTS.taken * covered(isUnderPointer ? [solid] : taken),
    )
  })
  return costs.indexOf(Math.min(...costs))
}
