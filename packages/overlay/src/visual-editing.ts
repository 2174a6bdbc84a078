import type { VisualEditingController } from './controller.js'
import type { VisualEditingOptions } from './options.js'
import { OVERLAY_KEY } from './page/composed-tree.js'
import { startOverlay } from './start-overlay.js'

type Running = ReturnType<typeof startOverlay> & { users: number }

/**
 * Starts the overlay, and gives its controller. A page has one overlay: while it runs, further
 * calls share it and its options, and add only their plugins and sources.
 * It stops with its last controller.
 */
export function createVisualEditing(options: VisualEditingOptions = {}): VisualEditingController {
  if (typeof document === 'undefined') {
    throw new Error('createVisualEditing needs a browser. Call it in an effect or a client script.')
  }
  // On the window, because hot reloading and a second bundle each bring another copy of this module.
  const page = window as unknown as Record<symbol, Running | undefined>
  const running = (page[OVERLAY_KEY] ??= { ...startOverlay(options), users: 0 })
  const shared = running.controller
  const undos = new Set<() => void>()
  let destroyed = false
  running.users++
  if (options.sources) undos.add(shared.addSources(options.sources))
  if (options.plugins) undos.add(running.addPlugins(options.plugins))

  /** What a controller added goes when it is destroyed, even if the overlay runs on. */
  function own(undo: () => void) {
    undos.add(undo)
    return () => {
      undos.delete(undo)
      undo()
    }
  }

  const overrides: Partial<VisualEditingController> = {
    on: (type, listener) => own(shared.on(type, listener)),
    addMenuItems: (provide) => own(shared.addMenuItems(provide)),
    addSources: (sources) => own(shared.addSources(sources)),
    createSlot(editable, slotOptions) {
      const slot = shared.createSlot(editable, {
        ...slotOptions,
        onRemove() {
          undos.delete(slot.remove)
          slotOptions.onRemove?.()
        },
      })
      undos.add(slot.remove)
      return slot
    },
    destroy() {
      if (destroyed) return
      destroyed = true
      if (!--running.users) {
        delete page[OVERLAY_KEY]
        shared.destroy()
      }
      for (const undo of undos) undo()
    },
  }
  return Object.setPrototypeOf(overrides, shared) as VisualEditingController
}

/** Starts the overlay, and returns the function that stops it. Does nothing on a server. */
export function enableVisualEditing(options?: VisualEditingOptions): () => void {
  return typeof document === 'undefined' ? () => {} : createVisualEditing(options).destroy
}
