import type { MountedSlot } from '../state.js'
import { h } from './elements.js'
import type { UiParts } from './parts.js'

/** Shows each slot's element, a light child of the host, through a `<slot>` in its highlight. */
export function createOutlets(
  { state, life, layer }: Pick<UiParts, 'state' | 'life' | 'layer'>,
  redraw: () => void,
) {
  const outlets = new Map<MountedSlot, { outlet: HTMLElement; returnFocus?: () => void }>()
  // Content of another size needs another place.
  const observer = new ResizeObserver(redraw)
  let count = 0
  life.signal.addEventListener('abort', () => observer.disconnect())

  return {
    /** `returnFocus` is called once the slot has gone. */
    mount(slot: MountedSlot, area: HTMLElement, returnFocus?: () => void) {
      const { element, placement } = slot
      const outlet = h('slot', { name: (element.slot = `slot-${count++}`) })
      if (placement === 'cover') Object.assign(element.style, { position: 'absolute', inset: 0 })
      // In place at once, so that what is mounted in it can take focus.
      layer.host.append(element)
      area.append(outlet)
      area.hidden = false
      outlets.set(slot, { outlet, returnFocus })
      observer.observe(element)
      redraw()
    },
    update() {
      const exclusive = state.exclusiveSlot
      for (const [slot, { outlet, returnFocus }] of outlets) {
        outlet.hidden = exclusive ? slot !== exclusive : !state.active
        if (state.slots.has(slot)) continue
        outlets.delete(slot)
        observer.unobserve(slot.element)
        outlet.remove()
        // Giving the focus back may draw, which must not happen in the middle of this drawing.
        if (returnFocus) queueMicrotask(returnFocus)
      }
    },
  }
}
