// Chooses where a label or a HUD goes: the first of its spots that covers no other editable, else
// the one that covers least of what an editor would aim at.

import type { Neighbour } from './neighbours.js'
import { contains, viewport, type Point } from './rects.js'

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

/** Labels and HUDs have this much clear padding above and below, in pixels. */
const PADDING = 3

type Edges = Record<'left' | 'top' | 'right' | 'bottom', number>

/** Plain numbers, because each use of a `DOMRect` is a call into the browser. */
const edgesOf = ({ left, top, right, bottom }: DOMRect): Edges => ({ left, top, right, bottom })

const overlap = (a: Edges, b: Edges) =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top))

export function bestSpot(spots: DOMRect[], { own, others, taken, pointer }: Obstacles): number {
  const priced = (rect: DOMRect, cost: number) => ({ edges: edgesOf(rect), cost })
  const pricedInk = ({ ink }: Neighbour, cost: number) =>
    ink.map((rect) => priced(rect, rect.height > TALLEST_LINE ? COSTS.picture : cost))
  const content = [
    priced(own.box, COSTS.ownBox),
    ...pricedInk(own, COSTS.ownText),
    ...others.flatMap((other) => [priced(other.box, COSTS.box), ...pricedInk(other, COSTS.text)]),
  ]
  const costs = spots.map((spot) => {
    const solid = edgesOf(spot)
    solid.top += PADDING
    solid.bottom -= PADDING
    const ours = pointer && contains(spot, pointer) ? [spot] : taken
    const all = [...content, ...ours.map((rect) => priced(rect, COSTS.taken))]
    return Math.round(all.reduce((sum, { edges, cost }) => sum + cost * overlap(edges, solid), 0))
  })
  return costs.indexOf(Math.min(...costs))
}
