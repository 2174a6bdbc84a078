import { trackBypass } from '../input/bypass.js'
import { cleanCopies } from '../input/clean-copy.js'
import { findCovered } from '../input/find-covered.js'
import { trackHover } from '../input/hover.js'
import { takeKeys } from '../input/keys.js'
import { takePresses } from '../input/presses.js'
import { loadChunk } from '../load-chunk.js'
import type { Overlay } from '../overlay.js'
import { findEditables } from '../page/find-editables.js'
import { say } from '../words.js'
import { flash } from './flash.js'
import { createHighlights } from './highlights.js'
import { createLayer } from './layer.js'
import { reveal } from './reveal.js'
import { createSuspend } from './suspend.js'
import { exclusiveSlot, type Ui } from './ui.js'

/** Adds to a running overlay all that it draws, and the input that only then makes sense. */
export function startUi(overlay: Overlay): Ui {
  const { options, connection, page, signal } = overlay
  const layer = createLayer(say(options.words, 'region'), options.zIndex)
  const ui = overlay as Ui
  const parts: Omit<Ui, keyof Overlay | 'highlights' | 'onKey' | 'onMove' | 'suspend'> = {
    layer,
    outlined: [],
    flashing: [],
    bypassed: false,
    suspensions: new Set(),
    followers: new Map(),
    dismiss() {
      const close = ui.menu?.close ?? exclusiveSlot(ui)?.remove
      close?.()
      return Boolean(close)
    },
    findCovered: (target, point, direct) => findCovered(page, target, point, direct),
    reveal: (field) => reveal(ui, field),
    flash: (which) => flash(ui, which),
    // Imported from here, so that a bundler leaves what both need in this chunk.
    loadEditing: async (controller) =>
      (await loadChunk(import('../studio/host-editing.js'), signal))?.hostEditing(ui, controller),
  }
  Object.assign(ui, parts)
  const { redraw } = (ui.highlights = createHighlights(ui))
  ui.onKey = takeKeys(ui)
  ui.onMove = trackHover(ui)
  ui.suspend = createSuspend(ui)
  trackBypass(ui)
  takePresses(ui)
  if (options.cleanCopy !== false) cleanCopies(signal)

  function outline() {
    const nodes = connection.latest('highlight')?.nodes ?? []
    ui.outlined = nodes.flatMap((node) => findEditables(page, node))
    redraw()
  }

  connection.on('highlight', outline)
  connection.on('schema', redraw)
  connection.on('titles', redraw)
  ui.on('editables', outline)
  ui.on('change', () => {
    if (!layer.host.isConnected) layer.mount()
    if (ui.menu && !(ui.enabled && page.isOnPage(ui.menu.field))) ui.menu.close()
    redraw()
  })
  ui.on('enabled', (enabled) => enabled || exclusiveSlot(ui)?.remove())
  // The overlay may be inside the dialog that closes.
  for (const type of ['close', 'toggle'] as const) ui.listen(type, () => layer.mount())
  signal.addEventListener('abort', () => layer.host.remove())

  layer.mount()
  outline()
  return ui
}
