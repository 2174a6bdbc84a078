import { rectsOf } from '../geometry/field-rects.js'
import { boxOfElement, pointFor } from '../geometry/frames.js'
import { childrenNear } from '../geometry/neighbours.js'
import { contains, distanceTo, hasArea, union, type Point } from '../geometry/rects.js'
import { clipOf, clippersOf, floats } from '../geometry/surroundings.js'
import { isPainted } from '../geometry/visibility.js'
import { lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import { nearestField } from './hit-test.js'

const SOLID = 'img,video,canvas,iframe,button,input,select,textarea'

/** A stretched link is hit far outside its own box. */
const isAt = (element: Element, point: Point) => contains(boxOfElement(element), point)

function hidesWhatIsBeneath(element: Element, point: Point): boolean {
  if (!isAt(element, point)) return false
  return element.matches(SOLID) || !/^rgba|\//.test(getComputedStyle(element).backgroundColor)
}

/** Whether one of two stacked siblings, such as slides, is painted before the other. */
function liesBeneath(element: Element, sibling: Element): boolean {
  const [own, other] = [getComputedStyle(element), getComputedStyle(sibling)]
  const isStacked = [own, other].every(
    ({ position, transform }) => position !== 'static' || transform !== 'none',
  )
  const rise = (parseInt(other.zIndex) || 0) - (parseInt(own.zIndex) || 0)
  const isEarlier = element.compareDocumentPosition(sibling) & Node.DOCUMENT_POSITION_FOLLOWING
  return isStacked && (rise ? rise > 0 : isEarlier > 0)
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
  const isText =
    direct?.element === target && direct.parts[0]?.value.holder.nodeType === Node.TEXT_NODE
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
      isPainted(element) &&
      !distanceTo([clipOf(clippersOf(element))], point)
    )
  }

  function search(element: Element) {
    const box = boxOfElement(element)
    // An empty box says nothing of where its children are, unless nothing of it is rendered.
    if (hasArea(box) ? !contains(box, point) : getComputedStyle(element).display === 'none') return
    const field = nearestField(page.fieldsAt(element), pointFor(element, point))
    const size = field ? sizeAtPoint(field) : Infinity
    if (size < Infinity && (best ? size <= smallest : size < smallest) && shows(element)) {
      best = field
      smallest = size
    }
    childrenNear(element, point.y).forEach(search)
  }

  let searched: Element | undefined
  for (const scope of lineageOf(target)) {
    for (const child of childrenNear(scope, point.y)) {
      if (child !== searched && !(hidden && liesBeneath(child, searched!))) search(child)
    }
    if (floats(scope) || scope.localName === 'html') break
    hidden ||= hidesWhatIsBeneath(scope, point)
    searched = scope
  }
  return best
}
