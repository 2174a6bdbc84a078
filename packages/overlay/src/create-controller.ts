import type { VisualEditingController } from './controller.js'
import type { VisualEditingOptions } from './options.js'
import type { Overlay } from './overlay.js'
import { documentsOf } from './page/documents.js'
import type { Field } from './page/field.js'
import { trackFocus } from './page/focus-tracker.js'
import { startOverlay } from './start-overlay.js'
import { followStudio } from './studio/follow-studio.js'
import { createSlot } from './ui/slots.js'

declare const process: { env: { NODE_ENV?: string } }

function warnOfLeaks(overlay: Overlay) {
  try {
    // Bundlers replace this very expression, and drop the import from a production build.
    if (process.env.NODE_ENV !== 'production') {
      import('./page/leaked-marks.js').then(
        ({ watchForLeaks }) => watchForLeaks(overlay.signal, overlay.options.adapter?.markup),
        () => {},
      )
    }
  } catch {
    // With no bundler there is no `process`, and no telling whether this is development.
  }
}

/** Starts an overlay, and gives its public face. */
export function createController(options: VisualEditingOptions): VisualEditingController {
  const { overlay, stop } = startOverlay(options)
  const { connection, page, menuProviders, highlights } = overlay

  function editables() {
    if (overlay.signal.aborted) return []
    page.discoverAll()
    return page.list()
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
      return editables()
    },
    get documents() {
      return documentsOf(editables())
    },
    on: overlay.on,
    setEnabled: overlay.setEnabled,
    focus: trackFocus(overlay),
    flash: (which) => void overlay.loadExtras().then((extras) => extras?.flash(overlay, which)),
    createSlot: (editable, slotOptions) => createSlot(overlay, editable as Field, slotOptions),
    addMenuItems(provide) {
      menuProviders.add(provide)
      highlights.redraw()
      return () => {
        menuProviders.delete(provide)
        highlights.redraw()
      }
    },
    loadStore: async () => (await import('./studio/load-store.js')).previewStore(connection),
    destroy: stop,
  }

  // What is drawn without the pointer's help must still be clipped and followed.
  overlay.on('focus', () => void overlay.loadExtras())
  followStudio(overlay, controller)
  warnOfLeaks(overlay)
  return controller
}
