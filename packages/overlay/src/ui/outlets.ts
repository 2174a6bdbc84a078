import { rememberFocus } from '../input/remember-focus.js'
import type { MountedSlot } from '../overlay.js'
import { h } from './h.js'
import { exclusiveSlot, isActive, type Ui } from './ui.js'

/** Shows each slot's element, a light child of the host, through a `<slot>` in its highlight. */
export function createOutlets(ui: Ui, redraw: () => void) {
  const outlets = new Map<MountedSlot, { outlet: HTMLElement; returnFocus?: () => void }>()
  // Content of another size needs another place.
  const observer = new ResizeObserver(redraw)
  let count = 0
  ui.signal.addEventListener('abort', () => observer.disconnect())

  return {
    mount(slot: MountedSlot) {
      if (!ui.slots.has(slot)) return
      const { element, field, placement } = slot
      const outlet = h('slot', { name: (element.slot = `slot-${count++}`) })
      const area = ui.highlights.of(field).areas[placement]
      if (placement === 'cover') Object.assign(element.style, { position: 'absolute', inset: 0 })
      // In place at once, so that what is mounted in it can take focus.
      ui.layer.host.append(element)
      area.append(outlet)
      area.hidden = false
      outlets.set(slot, { outlet, returnFocus: slot.exclusive ? rememberFocus(ui) : undefined })
      observer.observe(element)
      redraw()
    },
    update() {
      const exclusive = exclusiveSlot(ui)
      for (const [slot, { outlet, returnFocus }] of outlets) {
        outlet.hidden = exclusive ? slot !== exclusive : !isActive(ui)
        if (ui.slots.has(slot)) continue
        outlets.delete(slot)
        observer.unobserve(slot.element)
        outlet.remove()
        // It may draw, and this is part of a drawing.
        if (returnFocus) queueMicrotask(returnFocus)
      }
    },
  }
}
