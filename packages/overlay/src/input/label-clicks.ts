import { targetOf } from './hit-test.js'
import type { Needs } from './parts.js'

/** The button of one of our labels, or the placeholder, that an event is for, if any. */
export const labelButtonOf = (event: Event) =>
  targetOf(event)?.closest('.o-label > .o-button,.o-placeholder') ?? undefined

/** What the buttons of a field's label do. */
export function takeLabelClicks({
  state,
  actions,
  view,
}: Needs<'state' | 'actions' | 'view'>): void {
  view.root.addEventListener('click', (event) => {
    const button = labelButtonOf(event)
    const field = view.ownerOf(button)
    const parent = field && button!.matches('.o-up') && view.itemAround(field)
    if (parent) {
      const byKey = view.root.activeElement === button
      state.setHovered(parent)
      // The keyboard goes on from the item's label, and opens it with Enter.
      if (!byKey) return actions.activate(parent, new MouseEvent('click'))
      state.setFocused(parent)
      view.showLabel(parent).focus({ preventScroll: true })
    } else if (field && button!.ariaHasPopup) view.openMenu(field)
    else if (field) actions.activate(field, event as MouseEvent)
  })
}
