import { attempt } from './attempt.js'
import type { Slot, SlotOptions } from './controller.js'
import type { MountedSlot, Overlay } from './overlay.js'
import type { Field } from './page/field.js'

/** The element exists at once. The UI puts it on the page, and keeps it in place. */
export function createSlot(overlay: Overlay, field: Field, options: SlotOptions): Slot {
  const element = document.createElement('div')
  const slot: MountedSlot = { ...options, field, element, remove }

  function remove() {
    if (!overlay.slots.delete(slot)) return
    element.remove()
    overlay.emit('change')
    attempt(() => options.onRemove?.(), reportError)
  }

  overlay.slots.add(slot)
  overlay.withUi((ui) => ui.highlights.mount(slot))
  // React may ask for a slot a moment after its editable has gone.
  queueMicrotask(() => overlay.page.isOnPage(field) || remove())
  return { element, remove }
}
