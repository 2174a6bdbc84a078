import type { FieldNode } from '@inkpath/stega-encoder'
import { pathOf, sharedStart } from '@inkpath/stega-encoder/internal'
import type { Field } from './page/field.js'
import type { PageIndex } from './page/page-index.js'
import type { OverlayState } from './state.js'

/** Further than any path is deep, so that what lies within a node beats what lies around it. */
const PARENT = 1000

/**
 * The editables that best stand for a node, in page order: the field itself, else its nearest
 * children, else its nearest parent. Of copies, the least obscure count. Those that are not displayed
 * count only if all are not.
 */
export function findEditables(
  page: PageIndex,
  node: FieldNode,
  obscurityOf: (field: Field) => number,
): Field[] {
  const depth = pathOf(node).length
  let best = Infinity
  let found = new Set<Field>()
  for (const field of page.fieldsOfDocument(node.id)) {
    const { locale } = field.node!
    if (locale && node.locale && locale !== node.locale) continue
    const shared = sharedStart(pathOf(field.node!), pathOf(node)).length
    const own = pathOf(field.node!).length
    if (shared < Math.min(depth, own)) continue
    const obscurity = obscurityOf(field)
    const hidden = obscurity < 1 ? obscurity : 2 * PARENT
    const distance = hidden + (own < depth ? PARENT + depth - own : own - depth)
    if (distance < best) [best, found] = [distance, new Set()]
    if (distance === best) found.add(page.editableOf(field))
  }
  return found.size > 1 ? page.list().filter((editable) => found.has(editable)) : [...found]
}

/** Moves the focus to what best stands for its node, unless it is there. */
export function aimFocus(
  state: OverlayState,
  page: PageIndex,
  obscurityOf: (field: Field) => number,
  node: FieldNode,
) {
  const candidates = findEditables(page, node, obscurityOf)
  state.setFocused(candidates.includes(state.focused!) ? state.focused : candidates[0], node)
}
