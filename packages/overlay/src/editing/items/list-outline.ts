import { stegaClean } from '@inkpath/stega-encoder'
import { moveTo } from '../../geometry/move-to.js'
import { distanceTo, union, type Point } from '../../geometry/rects.js'
import { h } from '../../ui/elements.js'
import type { EditingContext } from '../editing-context.js'
import { gapAt } from './item-layout.js'
import type { Reorder } from './reorder.js'

/** In pixels. Rows shrink to fit the viewport, but no further than the least. */
const [WIDTH, ROW, LEAST_ROW, MARGIN] = [220, 32, 12, 56]

/**
 * A column that is taller than the viewport, in small, so that an item can be dropped far away
 * with no scrolling. Gives the function that tells the gap at a point on it.
 */
export function showOutline(context: EditingContext, reorder: Reorder, start: Point) {
  const { siblings, from, shield, badge } = reorder
  if (reorder.rules.noOutline) return undefined
  const boxes = reorder.measure()
  const { axis, sign } = reorder.flow(boxes)
  const height = Math.min(ROW, (innerHeight - 2 * MARGIN) / siblings.length)
  if (axis === 'x' || union(boxes).height <= innerHeight || height < LEAST_ROW) return undefined

  const rows = siblings.map(({ node, targetElement }, index) => {
    const heading = targetElement.querySelector<HTMLElement>('h1,h2,h3,h4')
    const text = stegaClean((heading ?? (targetElement as HTMLElement)).innerText ?? '')
    const title = h('b', {}, context.describe(node!).title)
    const row = h('div', { class: index === from ? 'e-lifted' : '' }, title, text.slice(0, 60))
    row.style.height = row.style.lineHeight = `${height}px`
    return row
  })
  const attributes = { class: 'e-outline', part: 'list-outline', 'aria-hidden': 'true' }
  const outline = h('div', attributes, ...(sign > 0 ? rows : rows.toReversed()))
  outline.style.width = `${WIDTH}px`
  shield.insertBefore(outline, badge)

  // Beside the pointer, and clear of the edges that scroll. A drag straight up or down misses it.
  const fitsRight = start.x + MARGIN + WIDTH < innerWidth
  const lowest = innerHeight - MARGIN - outline.offsetHeight
  moveTo(
    outline,
    fitsRight ? start.x + MARGIN : Math.max(start.x - MARGIN - WIDTH, 0),
    Math.max(Math.min(start.y - rows[from]!.offsetTop - height / 2, lowest), MARGIN),
  )

  return (point: Point) => {
    const isOver = distanceTo([outline.getBoundingClientRect()], point) <= ROW / 2
    const rowBoxes = isOver ? rows.map((row) => row.getBoundingClientRect()) : undefined
    const gap = rowBoxes && gapAt(rowBoxes, point)
    rows.forEach((row, index) => {
      const side = gap?.after === sign > 0 ? 'below' : 'above'
      row.dataset.gap = index === gap?.index ? side : ''
    })
    return gap
  }
}
