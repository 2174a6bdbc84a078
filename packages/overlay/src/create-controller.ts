import { attempt } from './attempt.js'
import type { VisualEditingController } from './controller.js'
import { trackFocus } from './focus.js'
import { loadChunk } from './load-chunk.js'
import type { VisualEditingOptions } from './options.js'
import type { Overlay } from './overlay.js'
import type { Field } from './page/field.js'
import { createSlot } from './slots.js'
import { startOverlay } from './start-overlay.js'
import { followStudio } from './studio/follow-studio.js'

declare const process: { env: { NODE_ENV?: string } }

function warnOfLeaks({ signal, options }: Overlay) {
  // Bundlers replace this very expression, and drop the import from a production build.
  if (process.env.NODE_ENV !== 'production') {
    void loadChunk(import('./page/leaked-marks.js'), signal).then((module) =>
      module?.watchForLeaks(signal, options.adapter?.markup),
    )
  }
}

/** Starts an overlay, and gives its public face. */
export function createController(options: VisualEditingOptions): VisualEditingController {
  const overlay = startOverlay(options)
  const { connection, page, menuProviders } = overlay

  function listed<Item>(list: () => Item[]) {
    if (overlay.signal.aborted) return []
    page.discoverAll()
    return list()
  }

  const controller: VisualEditingController = {
    connection,
    get enabled() {
      return overlay.enabled
    },
    get hovered() {
      return overlay.hovered
    },
    get focused() {
      return overlay.focused
    },
    get editables() {
      return listed(page.list)
    },
    get documents() {
      return listed(page.documents)
    },
    on(type, listener) {
      if (type === 'editables') page.readAll()
      return overlay.on(type, listener)
    },
    setEnabled: overlay.setEnabled,
    focus: trackFocus(overlay),
    flash: (which) => overlay.withUi((ui) => ui.flash(which)),
    createSlot: (editable, slotOptions) => createSlot(overlay, editable as Field, slotOptions),
    addMenuItems(provide) {
      menuProviders.add(provide)
      overlay.emit('change')
      return () => {
        menuProviders.delete(provide)
        overlay.emit('change')
      }
    },
    loadStore: async () => (await import('./studio/load-store.js')).previewStore(connection),
    destroy() {
      overlay.setHovered()
      overlay.setFocused()
      overlay.emit('destroy')
      for (const slot of overlay.slots) slot.remove()
      connection.destroy()
    },
  }

  followStudio(overlay, controller)
  // With no bundler there is no `process`, and no telling whether this is development.
  attempt(() => warnOfLeaks(overlay))
  return controller
}
