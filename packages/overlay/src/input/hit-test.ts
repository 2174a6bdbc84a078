import { distanceTo, textRectsOf, type Point } from '../geometry/text-rects.js'
import { IGNORED } from '../page/attributes.js'
import { closest, isElement, lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'

/** Text that is this near to the pointer, in pixels, wins over its element's attributes. */
const TEXT_REACH = 6

/** Of one element's fields, the one whose text is under the pointer. */
export function nearestField(fields: Field[], point: Point): Field | undefined {
  if (fields.length < 2) return fields[0]
  const distances = fields.map((field) => {
    const rects = textRectsOf(field)
    return rects.length ? distanceTo(rects, point) : TEXT_REACH
  })
  return fields[distances.indexOf(Math.min(...distances))]
}

export function targetOf(event: Event): Element | undefined {
  return event.composedPath().find(isElement)
}

/**
 * Where fields are, and which of them the editor sees. These answers are rough, and small enough to
 * load at start. The UI replaces them with exact ones (`exact-sight.ts`).
 */
export interface Sight {
  /** The innermost field at a point, given the element that the browser found there. */
  fieldAt(target: Element | undefined, point: Point): Field | undefined
  boxOf(field: Field): DOMRect
  /** From 0, for a field that can be seen or scrolled to, up to 1 for one that is not displayed. */
  obscurityOf(field: Field): number
}

export const roughSight = (page: PageIndex): Sight => ({
  fieldAt(target, point) {
    if (!target?.isConnected || closest(target, IGNORED)) return undefined
    let field
    for (const element of lineageOf(target)) field ??= nearestField(page.fieldsAt(element), point)
    return field
  },
  boxOf: (field) => field.targetElement.getBoundingClientRect(),
  obscurityOf: (field) => (field.targetElement.getClientRects().length ? 0 : 1),
})
