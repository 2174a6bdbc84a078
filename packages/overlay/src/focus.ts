import type { FieldNode } from '@inkpath/stega-encoder'
import { pathOf, sharedStart } from '@inkpath/stega-encoder/internal'
import type { VisualEditingController } from './controller.js'
import type { Needs } from './input/parts.js'
import type { Field } from './page/field.js'
import type { PageIndex } from './page/page-index.js'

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

/** Gives `focus`, which stays on a field while the page renders it anew, or until it appears. */
export function trackFocus(
  { state, page, sight }: Needs<'state' | 'page' | 'sight'>,
  reveal: (field: Field) => void,
): VisualEditingController['focus'] {
  let unseen = false

  function resolve(node: FieldNode | undefined, candidates: Field[]) {
    const field = candidates.includes(state.focused!) ? state.focused : candidates[0]
    state.setFocused(field, node)
    if (!field || !unseen) return
    unseen = false
    if (state.enabled) reveal(field)
  }

  const lostNode = () => !state.focused && state.focusedNode

  function findAgain() {
    const node = lostNode()
    if (node) resolve(node, findEditables(page, node, sight.obscurityOf))
  }

  state.on('editables', () => lostNode() && page.whenRead(findAgain))

  return (target, { scroll = true } = {}) => {
    unseen = scroll && Boolean(target)
    if (!target) return state.setFocused()
    if ('element' in target) return resolve(target.node, [target as Field])
    page.discoverAll()
    resolve(target, findEditables(page, target, sight.obscurityOf))
  }
}
