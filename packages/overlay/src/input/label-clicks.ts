import { targetOf } from './hit-test.js'
import type { Needs } from './parts.js'

/** The button of one of our labels, or the placeholder, that an event is for, if any. */
export const labelButtonOf = (event: Event) =>
  targetOf(event)?.closest('.o-label > .o-button,.o-placeholder') ?? undefined

/** What the buttons of a field's label do. */
export function takeLabelClicks({ actions, view }: Needs<'actions' | 'view'>): void {
  view.root.addEventListener('click', (event) => {
    const button = labelButtonOf(event)
    const field = view.ownerOf(button)
    if (field && button!.ariaHasPopup) view.openMenu(field)
    else if (field) actions.activate(field, event as MouseEvent)
  })
}
