import { onAbort } from '@inkpath/stega-encoder/internal'
import type { PreviewConnection } from '@inkpath/studio-bridge'
import { findEditables } from '../focus.js'
import { boxOf } from '../geometry/field-rects.js'
import { hasArea, type Point } from '../geometry/rects.js'
import type { Field } from '../page/field.js'
import { itemAround } from '../page/item-around.js'
import { h } from './elements.js'
import { createFlash } from './flash.js'
import { createHighlights } from './highlights.js'
import { menuItemsOf } from './label.js'
import { openMenu } from './menu.js'
import type { UiParts } from './parts.js'
import { createPlaceholders } from './placeholders.js'
import { reveal } from './reveal.js'
import { createShowFocus } from './show-focus.js'

/** Draws the state from now on. Gives what input and editing may ask of the drawing. */
export function createView(parts: UiParts, connection: PreviewConnection) {
  const { state, page, life, layer, scene, say } = parts
  const highlights = createHighlights(parts)
  const placeholders = createPlaceholders(parts)
  const entry = h('button', { class: 'o-button o-offstage', type: 'button' }, say('browse'))
  entry.hidden = !state.enabled
  layer.root.prepend(entry)

  function redraw() {
    highlights.redraw()
    placeholders.redraw()
  }

  function outline() {
    const nodes = connection.latest('highlight')?.nodes ?? []
    scene.outlined = nodes.flatMap((node) => findEditables(page, node, parts.sight.obscurityOf))
    redraw()
  }

  connection.on('highlight', outline)
  for (const type of ['schema', 'titles'] as const) connection.on(type, redraw)
  for (const type of ['scroll', 'resize', 'transitionrun', 'transitionend', 'toggle'] as const)
    life.listen(type, redraw)
  state.on('editables', outline)
  state.on('change', () => {
    if (!layer.host.isConnected) layer.mount()
    if (state.menu && !(state.enabled && page.isOnPage(state.menu.field))) state.menu.close()
    redraw()
  })
  state.on('enabled', (enabled) => {
    entry.hidden = !enabled
    if (!enabled) state.exclusiveSlot?.remove()
  })
  // The overlay may be inside the dialog that closes.
  for (const type of ['close', 'toggle'] as const) life.listen(type, () => layer.mount())
  onAbort(life.signal, () => layer.host.remove())
  layer.mount()
  outline()

  return {
    ...layer,
    ...highlights,
    entry,
    flash: createFlash(parts, highlights),
    showFocus: createShowFocus(parts, connection, redraw),
    pointAt: (point: Point | undefined) => void (scene.pointer = point),
    ownerOf: (target: Element | undefined) =>
      highlights.ownerOf(target) ?? placeholders.ownerOf(target),
    itemAround: (field: Field) => itemAround(page, field),
    hasMenu: (field: Field) => menuItemsOf(state, field).length > 0,
    openMenu: (field: Field, point?: Point) => openMenu(parts, highlights, field, point),
    showLabel(field: Field) {
      reveal(parts, field, true)
      layer.mount(field.targetElement)
      highlights.draw()
      return highlights.of(field).label.open
    },
    attachmentsOf(field: Field) {
      const { label, below } = highlights.of(field).areas
      const filled = [label, below].filter((area) => area.firstChild)
      return filled.map((area) => area.getBoundingClientRect()).filter(hasArea)
    },
    /** Gives a field's box now and whenever it moves, until the returned function is called. */
    follow(field: Field, listener: (box: DOMRect) => void) {
      scene.followers.set(listener, field)
      listener(boxOf(field, page))
      redraw()
      return () => void scene.followers.delete(listener)
    },
  }
}
