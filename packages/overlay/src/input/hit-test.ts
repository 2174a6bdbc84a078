import { textRectsOf } from '../geometry/field-rects.js'
import { distanceTo, type Point } from '../geometry/rects.js'
import { IGNORED } from '../page/attributes.js'
import { closest, lineageOf } from '../page/composed-tree.js'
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
  return event.composedPath().find((target) => target instanceof Element)
}

/** The button of one of our labels that an event is for, if any. */
export const labelButtonOf = (event: Event) =>
  targetOf(event)?.closest('.o-label > .o-button') ?? undefined

export class HitTest {
  /** Finds what the browser's own hit test cannot reach. It is set once the UI has loaded. */
  findCovered?: (target: Element, point: Point, direct: Field | undefined) => Field | undefined

  constructor(private readonly page: PageIndex) {}

  /** The innermost field at a point, given the element that the browser found there. */
  fieldAt(target: Element | undefined, point: Point): Field | undefined {
    if (!target?.isConnected || closest(target, IGNORED)) return undefined
    let field
    for (const element of lineageOf(target)) {
      field ??= nearestField(this.page.fieldsAt(element), point)
    }
    return this.findCovered?.(target, point, field) ?? field
  }
}
