import type { FieldNode } from '@inkpath/stega-encoder'
import type { VisualEditingController } from '../controller.js'
import { hasArea, intersect, rectsOf, union, viewport } from '../geometry/rects.js'
import type { Overlay } from '../overlay.js'
import { eachDescendant, lineageOf } from './composed-tree.js'
import type { Field } from './field.js'
import { findEditables } from './find-field.js'

/** Scrolls a field into view, unless it is there. A frame's parent is left where it is. */
export function reveal(overlay: Overlay, field: Field, behavior?: ScrollBehavior): void {
  const { targetElement } = field
  const box = union(rectsOf(field, overlay.page))
  const area = overlay.extras?.visibleArea(targetElement, box, overlay.layer.host) ?? viewport()
  const shown = intersect(box, area)
  if (hasArea(shown) && shown.height >= Math.min(box.height, area.height / 2) - 1) return
  // An element with `display: contents` cannot be scrolled to.
  const inside = [targetElement]
  if (!targetElement.getClientRects().length)
    eachDescendant(targetElement, (child) => inside.push(child))
  const boxed = [...inside, ...lineageOf(targetElement)].find(
    (element) => element.getClientRects().length,
  )
  if (!hasArea(box)) return
  behavior ??= matchMedia('(prefers-reduced-motion)').matches ? 'instant' : 'smooth'
  boxed?.scrollIntoView({ behavior, block: box.height > area.height ? 'start' : 'center' })
}

/** Gives `focus`, which stays on a field while the page renders it anew, or until it appears. */
export function trackFocus(overlay: Overlay): VisualEditingController['focus'] {
  const { page } = overlay
  let unseen = false

  function resolve(node: FieldNode | undefined, candidates: Field[]) {
    const field = candidates.includes(overlay.focused!) ? overlay.focused : candidates[0]
    overlay.setFocused(field, node)
    if (!field || !unseen) return
    unseen = false
    if (overlay.enabled) reveal(overlay, field)
  }

  overlay.on('editables', () => {
    const { focused, focusedNode: node } = overlay
    if (node && !focused) resolve(node, findEditables(page, node))
  })

  return (target, { scroll = true } = {}) => {
    unseen = scroll && Boolean(target)
    if (!target) return overlay.setFocused(undefined)
    if ('element' in target) return resolve(target.node, [target as Field])
    page.discoverAll()
    resolve(target, findEditables(page, target))
  }
}
