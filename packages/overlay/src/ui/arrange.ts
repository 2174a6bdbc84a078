import { bestSpot, spotsAround } from '../geometry/free-place.js'
import { inkOf, neighboursOf } from '../geometry/neighbours.js'
import { moveTo } from '../geometry/move-to.js'
import { contains, distanceTo, hasArea, rectFrom, union } from '../geometry/rects.js'
import type { Field } from '../page/field.js'
import type { UiParts } from './parts.js'

/** How many elements of a slot are measured. The outer ones come first. */
const MAX_PARTS = 20

/** Gives the function that puts a field's label, and what hangs below it, out of others' way. */
export function createArranger(
  { state, page, scene }: Pick<UiParts, 'state' | 'page' | 'scene'>,
  field: Field,
  areas: Record<'label' | 'below', HTMLElement>,
) {
  /** Each keeps its spot while the spots stay as they were, so that it never dodges the pointer. */
  const choices = new Map<
    HTMLElement,
    { layout: string; index: number; spot: DOMRect; top: number }
  >()

  /** What a slot that lies over the field has put outside it. */
  const overhangs = (whole: DOMRect) =>
    [...state.slots]
      .filter((slot) => slot.field === field && slot.placement === 'cover')
      .flatMap(({ element }) => [...element.querySelectorAll('*')].slice(0, MAX_PARTS))
      .map((part) => part.getBoundingClientRect())
      .filter(
        (box) =>
          hasArea(box) &&
          distanceTo([whole], { x: box.x + box.width / 2, y: box.y + box.height / 2 }),
      )

  return (lines: DOMRect[], rtl: boolean) => {
    const whole = union(lines)
    const taken = overhangs(whole)

    function choose(element: HTMLElement, spots: DOMRect[]) {
      const yields = element.matches('.o-yielding')
      const own = { box: whole, ink: inkOf(field.targetElement) }
      if (!yields) return bestSpot(spots, { own, others: [], taken })
      const others = neighboursOf(field.targetElement, union(spots), page)
      return bestSpot(spots, { own, others, taken, pointer: scene.pointer })
    }

    function place(element: HTMLElement, anchor: DOMRect, above: boolean) {
      element.dir = rtl ? 'rtl' : 'ltr'
      const size = { width: element.offsetWidth, height: element.offsetHeight }
      const spots = spotsAround(anchor, size, { above, rtl })
      // It may also go beyond what is in place already.
      if (taken.length) {
        const beyond = spotsAround(union([whole, ...taken]), size, { above, rtl })
        spots.splice(4, 0, ...beyond.slice(2, 4))
        spots.splice(2, 0, ...beyond.slice(0, 2))
      }
      const layout = [...spots, ...taken]
        .map(({ x, y, width }) => [x - whole.x, y - whole.y, width].map(Math.round))
        .join()
      const { pointer } = scene
      const last = choices.get(element)
      // It stays put under the pointer, even if a click on it has made the field's text longer.
      const isPointedAt = last?.top === whole.top && pointer && contains(last.spot, pointer)
      const index =
        last && (last.layout === layout || isPointedAt) ? last.index : choose(element, spots)
      const spot = isPointedAt
        ? new DOMRect(last.spot.x, last.spot.y, size.width, size.height)
        : spots[index]!
      choices.set(element, {
        layout: isPointedAt ? last.layout : layout,
        index,
        spot,
        top: whole.top,
      })
      moveTo(element, spot.x, spot.y)
      taken.push(spot)
    }

    // The label goes where the first line starts.
    const start = rectFrom(lines[0]!.left, whole.top, lines[0]!.right, whole.bottom)
    if (!areas.label.hidden) place(areas.label, start, true)
    if (areas.below.firstChild) place(areas.below, whole, false)
  }
}
