import { boxOf, rectsOf } from '../geometry/field-rects.js'
import { IGNORED } from '../page/attributes.js'
import { closest } from '../page/composed-tree.js'
import type { PageIndex } from '../page/page-index.js'
import { findCovered } from './find-covered.js'
import { roughSight, type Sight } from './hit-test.js'

export function exactSight(page: PageIndex): Sight {
  const rough = roughSight(page)
  return {
    fieldAt(target, point) {
      if (!target?.isConnected || closest(target, IGNORED)) return undefined
      const direct = rough.fieldAt(target, point)
      return findCovered(page, target, point, direct) ?? direct
    },
    boxOf: (field) => boxOf(field, page),
    obscurityOf: (field) => (rectsOf(field, page).length ? 0 : 1),
  }
}
