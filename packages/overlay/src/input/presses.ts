import { closest } from '../page/composed-tree.js'
import { isForOverlay, swallow } from './clicks.js'
import { labelButtonOf, targetOf } from './hit-test.js'
import type { InputParts, Needs } from './parts.js'

/** What the browser would make of an Alt-click, a double-click and a right-click. */
export function takePresses(parts: Omit<InputParts, 'say'>): void {
  const { state, page, life, hitTest, actions, view } = parts
  const fieldOf = (event: MouseEvent) =>
    isForOverlay(state, event) && hitTest.fieldAt(targetOf(event), event)

  // With Alt, browsers download a link and routers ignore it. The editor means a plain click.
  life.listen('click', (event) => {
    const target = targetOf(event)
    if (!event.altKey || !state.enabled || !closest(target, 'a[href]')) return
    swallow(event)
    const { clientX, clientY, detail } = event
    const init = {
      bubbles: true,
      cancelable: true,
      composed: true,
      clientX,
      clientY,
      detail,
      view: window,
    }
    state.bypassed = true
    target!.dispatchEvent(new MouseEvent('click', init))
  })

  // A double-click that edits should not also select a word.
  life.listen('mousedown', (event) => {
    if (event.detail > 1 && actions.edit && fieldOf(event)) event.preventDefault()
  })

  // With Shift, or with nothing to offer, the browser's own menu stays.
  life.listen('contextmenu', (event) => {
    const field = !event.shiftKey && !state.exclusiveSlot && fieldOf(event)
    const editable = field && page.editableOf(field)
    if (!editable || !state.menuItemsOf(editable).length) return
    swallow(event)
    state.menu?.close()
    view.openMenu(editable, event)
  })
}

/** What the buttons of a field's label do. */
export function takeLabelClicks({ actions, view }: Needs<'actions' | 'view'>): void {
  view.root.addEventListener('click', (event) => {
    const button = labelButtonOf(event)
    const field = view.ownerOf(button)
    if (field && button!.ariaHasPopup) view.openMenu(field)
    else if (field) actions.activate(field, event as MouseEvent)
  })
}
