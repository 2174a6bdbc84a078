import { closest } from '../page/composed-tree.js'
import { isForOverlay, swallow } from './clicks.js'
import { targetOf } from './hit-test.js'
import type { InputParts } from './parts.js'

/** What the browser would make of an Alt-click, a double-click and a right-click. */
export function takePresses(parts: Omit<InputParts, 'say'>): void {
  const { state, page, life, sight, actions, view } = parts
  const fieldOf = (event: MouseEvent) =>
    isForOverlay(state, event) && sight.fieldAt(targetOf(event), event)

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
    if (!editable || !view.hasMenu(editable)) return
    swallow(event)
    state.menu?.close()
    view.openMenu(editable, event)
  })
}
