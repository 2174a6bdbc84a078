import { distanceTo, type Point } from '../../geometry/rects.js'

/** How boxes in array order lie on the screen. It is read from them, whatever CSS put them there. */
export interface Flow {
  /** Rows and grids run along `x`, columns along `y`. */
  axis: 'x' | 'y'
  /** -1 where they run against the axis, as in RTL. */
  sign: number
}

const LINE = 4

const centre = (box: DOMRect, axis: Flow['axis']) =>
  axis === 'x' ? box.x + box.width / 2 : box.y + box.height / 2

export const shareRow = (a: DOMRect, b: DOMRect) =>
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > Math.min(a.height, b.height) / 2

/** `given` is an axis that the site has named. */
export function flowOf(boxes: DOMRect[], given?: Flow['axis']): Flow {
  const inRow = boxes.findIndex((box, index) => index && shareRow(boxes[index - 1]!, box))
  const axis = given ?? (inRow < 0 ? 'y' : 'x')
  const second = Math.max(inRow, 1)
  return { axis, sign: centre(boxes[second]!, axis) < centre(boxes[second - 1]!, axis) ? -1 : 1 }
}

/** The box nearest to a point, and whether the point is past its middle. */
export function gapAt(boxes: DOMRect[], point: Point, { axis, sign } = flowOf(boxes)) {
  const distances = boxes.map((box) => distanceTo([box], point))
  const index = distances.indexOf(Math.min(...distances))
  return { index, after: (point[axis] - centre(boxes[index]!, axis)) * sign > 0 }
}

/** The edge of a box that faces the item before or after it. */
export function edgeOf({ x, y, width, height }: DOMRect, { axis, sign }: Flow, after: boolean) {
  const far = Number(after === sign > 0)
  return axis === 'x'
    ? new DOMRect(x + far * width, y, 0, height)
    : new DOMRect(x, y + far * height, width, 0)
}

/** The line that marks the gap before or after a box: midway to its neighbour, if that is near. */
export function lineAt(
  boxes: DOMRect[],
  index: number,
  after: boolean,
  { axis, sign }: Flow,
): DOMRect {
  const box = boxes[index]!
  const next = boxes[index + (after ? 1 : -1)]
  const side = after ? sign : -sign
  const [near, far] = axis === 'x' ? (['left', 'right'] as const) : (['top', 'bottom'] as const)
  const edge = box[side > 0 ? far : near]
  const gap = next ? (next[side > 0 ? near : far] - edge) * side : -1
  const start = edge + side * (gap < 0 ? LINE : Math.min(gap / 2, 24)) - LINE / 2
  return axis === 'x'
    ? new DOMRect(start, box.y, LINE, box.height)
    : new DOMRect(box.x, start, box.width, LINE)
}
