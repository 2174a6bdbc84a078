import type { FieldNode } from '@inkpath/stega-encoder'
import { rectsOf } from '../geometry/field-rects.js'
import type { Field } from './field.js'
import type { PageIndex } from './page-index.js'
import { commonPath, segmentsOf } from './paths.js'

/** Further than any path is deep, so that what lies within a node beats what lies around it. */
const PARENT = 1000

/**
 * The editables that best stand for a node, in page order: the field itself, else its nearest
 * children, else its nearest parent. Those that are not displayed count only if all are not.
 */
export function findEditables(page: PageIndex, node: FieldNode): Field[] {
  const depthOf = (path: string) => segmentsOf(path).length
  const depth = depthOf(node.path)
  let best = Infinity
  let found = new Set<Field>()
  for (const field of page.fieldsOfDocument(node.id)) {
    const { path, locale } = field.node!
    if (locale && node.locale && locale !== node.locale) continue
    const shared = depthOf(commonPath(path, node.path))
    const own = depthOf(path)
    if (shared < Math.min(depth, own)) continue
    const hidden = rectsOf(field, page).length ? 0 : 2 * PARENT
    const distance = hidden + (own < depth ? PARENT + depth - own : own - depth)
    if (distance < best) [best, found] = [distance, new Set()]
    if (distance === best) found.add(page.editableOf(field))
  }
  return found.size > 1 ? page.list().filter((editable) => found.has(editable)) : [...found]
}
