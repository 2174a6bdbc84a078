import { rectsOf } from '../geometry/field-rects.js'
import { distanceTo, hasArea, union, type Point } from '../geometry/rects.js'
import { clipOf, clippersOf, floats } from '../geometry/surroundings.js'
import { lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import { nearestField } from './hit-test.js'

/** A longer list of siblings is taken to run down the page, and is searched by halves. */
const MAX_SIBLINGS = 48

/** How many of such a list are looked at: more than a grid has in a row. */
const NEIGHBOURS = 16

const SOLID = 'img,video,canvas,iframe,button,input,select,textarea'

function childrenNear(parent: Element, y: number): Element[] {
  const slotted = parent instanceof HTMLSlotElement ? parent.assignedElements() : []
  const children = slotted.length ? slotted : (parent.shadowRoot ?? parent).children
  let [start, end] = [0, children.length]
  while (children.length > MAX_SIBLINGS && end - start > NEIGHBOURS) {
    const quarter = (end - start) >> 2
    if (children[start + 2 * quarter]!.getBoundingClientRect().top > y) end -= quarter
    else start += quarter
  }
  return Array.from({ length: end - start }, (_, index) => children[start + index]!)
}

/** A stretched link is hit far outside its own box. */
function isAt(element: Element, point: Point): boolean {
  return !distanceTo([element.getBoundingClientRect()], point)
}

function hidesWhatIsBeneath(element: Element, point: Point): boolean {
  if (!isAt(element, point)) return false
  return element.matches(SOLID) || !/^rgba|\//.test(getComputedStyle(element).backgroundColor)
}

/**
 * Looks for a field that shows at the point although the browser's hit test cannot reach it: it
 * lies under a stretched link or a gradient, or has `pointer-events: none`. It must be smaller
 * than `direct`, the field that was hit.
 */
export function findCovered(
  page: PageIndex,
  target: Element,
  point: Point,
  direct: Field | undefined,
): Field | undefined {
  const isText = direct?.element === target && direct.parts[0]?.value.holder instanceof Text
  if (isText && !target.firstElementChild && isAt(target, point)) return undefined

  function sizeAtPoint(field: Field): number {
    const rects = rectsOf(field, page)
    const { width, height } = union(rects)
    return distanceTo(rects, point) ? Infinity : width * height
  }

  let best: Field | undefined
  let smallest = direct ? sizeAtPoint(direct) : Infinity
  let hidden = false

  function shows(element: Element): boolean {
    const style = getComputedStyle(element)
    return (
      (!hidden || style.pointerEvents === 'none') &&
      style.visibility === 'visible' &&
      lineageOf(element).every((ancestor) => getComputedStyle(ancestor).opacity !== '0') &&
      !distanceTo([clipOf(clippersOf(element))], point)
    )
  }

  function search(element: Element) {
    const box = element.getBoundingClientRect()
    // An empty box says nothing of where its children are, unless nothing of it is rendered.
    if (hasArea(box) ? distanceTo([box], point) : getComputedStyle(element).display === 'none')
      return
    const field = nearestField(page.fieldsAt(element), point)
    const size = field ? sizeAtPoint(field) : Infinity
    if (size < Infinity && (best ? size <= smallest : size < smallest) && shows(element)) {
      best = field
      smallest = size
    }
    childrenNear(element, point.y).forEach(search)
  }

  let searched: Element | undefined
  for (const scope of lineageOf(target)) {
    for (const child of childrenNear(scope, point.y)) if (child !== searched) search(child)
    if (floats(scope)) break
    hidden ||= hidesWhatIsBeneath(scope, point)
    searched = scope
  }
  return best
}
