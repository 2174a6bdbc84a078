import { boxOf } from '../geometry/field-rects.js'
import { elementsAt, pointFor } from '../geometry/frames.js'
import type { Point } from '../geometry/rects.js'
import { isPainted, obscurityOf } from '../geometry/visibility.js'
import { IGNORED } from '../page/attributes.js'
import { closest, lineageOf } from '../page/composed-tree.js'
import type { PageIndex } from '../page/page-index.js'
import { findCovered } from './find-covered.js'
import { nearestField, type Sight } from './hit-test.js'

/** The browser also hits what is faded out, such as the upper of two stacked slides. */
function seenAt(target: Element, point: Point): Element | undefined {
  if (isPainted(target)) return target
  return elementsAt(target, point).find(isPainted) ?? lineageOf(target).find(isPainted)
}

export const exactSight = (page: PageIndex): Sight => ({
  fieldAt(hit, point) {
    const target = hit?.isConnected && !closest(hit, IGNORED) && seenAt(hit, point)
    if (!target || (target !== hit && closest(target, IGNORED))) return undefined
    const chosen = (target as HTMLSelectElement).selectedOptions?.[0]
    let direct =
      chosen && !target.matches('[multiple],[size]') ? page.fieldsAt(chosen)[0] : undefined
    if (direct) return direct
    for (const element of lineageOf(target)) {
      const fields = direct ? [] : page.fieldsAt(element)
      if (fields.length) direct = nearestField(fields, pointFor(element, point))
    }
    return findCovered(page, target, point, direct) ?? direct
  },
  boxOf: (field) => boxOf(field, page),
  obscurityOf: (field) => obscurityOf(field, page),
})
