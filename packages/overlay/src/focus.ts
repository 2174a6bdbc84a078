import type { FieldNode } from '@inkpath/stega-encoder'
import type { VisualEditingController } from './controller.js'
import type { Overlay } from './overlay.js'
import type { Field } from './page/field.js'
import { findEditables } from './page/find-editables.js'

/** Gives `focus`, which stays on a field while the page renders it anew, or until it appears. */
export function trackFocus(overlay: Overlay): VisualEditingController['focus'] {
  const { page } = overlay
  let unseen = false

  function resolve(node: FieldNode | undefined, candidates: Field[]) {
    const field = candidates.includes(overlay.focused!) ? overlay.focused : candidates[0]
    overlay.setFocused(field, node)
    if (!field || !unseen) return
    unseen = false
    if (overlay.enabled) overlay.withUi((ui) => ui.reveal(field))
  }

  const lostNode = () => !overlay.focused && overlay.focusedNode

  function findAgain() {
    const node = lostNode()
    if (node) resolve(node, findEditables(page, node))
  }

  overlay.on('editables', () => lostNode() && page.whenRead(findAgain))

  return (target, { scroll = true } = {}) => {
    unseen = scroll && Boolean(target)
    if (!target) return overlay.setFocused()
    if ('element' in target) return resolve(target.node, [target as Field])
    page.discoverAll()
    resolve(target, findEditables(page, target))
  }
}
