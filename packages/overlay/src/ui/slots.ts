import type { Slot, SlotOptions } from '../controller.js'
import type { MountedSlot, Overlay } from '../overlay.js'
import type { Field } from '../page/field.js'
import { h } from './h.js'

let count = 0

/** A slot's element is a light child of the host, shown through a `<slot>` in the highlight. */
export function createSlot(overlay: Overlay, field: Field, options: SlotOptions): Slot {
  const { slots, layer, highlights } = overlay
  const name = `slot-${count++}`
  const element = h('div', { slot: name })
  const slot: MountedSlot = { ...options, field, outlet: h('slot', { name }), remove }
  // Content of another size needs another place.
  const observer = new ResizeObserver(highlights.redraw)

  function remove() {
    if (!slots.delete(slot)) return
    observer.disconnect()
    element.remove()
    slot.outlet.remove()
    highlights.redraw()
    try {
      options.onRemove?.()
    } catch (error) {
      reportError(error)
    }
  }

  if (options.placement === 'cover') element.style.cssText = 'position:absolute;inset:0'
  if (!overlay.signal.aborted) {
    slots.add(slot)
    layer.host.append(element)
    // In place at once, so that what is mounted in it can take focus.
    const area = highlights.of(field).areas[options.placement]
    area.append(slot.outlet)
    area.hidden = false
    observer.observe(element)
    void overlay.loadExtras()
    highlights.redraw()
    // React may ask for a slot a moment after its editable has gone.
    queueMicrotask(() => overlay.page.isOnPage(field) || remove())
  }
  return { element, remove }
}
