import { closest } from '../page/composed-tree.js'
import { menuItemsOf, openMenu } from '../ui/menu.js'
import { exclusiveSlot, type Ui } from '../ui/ui.js'
import { isForOverlay, swallow } from './clicks.js'
import { fieldAt, targetOf } from './hit-test.js'

/** What the browser would make of an Alt-click, a double-click and a right-click. */
export function takePresses(ui: Ui): void {
  const fieldOf = (event: MouseEvent) =>
    isForOverlay(ui, event) && fieldAt(ui, targetOf(event), event)

  // With Alt, browsers download a link and routers ignore it. The editor means a plain click.
  ui.listen('click', (event) => {
    const target = targetOf(event)
    if (!event.altKey || !ui.enabled || !closest(target, 'a[href]')) return
    swallow(event)
    const { clientX, clientY, detail, view } = event
    const init = { bubbles: true, cancelable: true, composed: true, clientX, clientY, detail, view }
    ui.bypassed = true
    target!.dispatchEvent(new MouseEvent('click', init))
  })

  // A double-click that edits should not also select a word.
  ui.listen('mousedown', (event) => {
    if (event.detail > 1 && ui.editing && fieldOf(event)) event.preventDefault()
  })

  // With Shift, or with nothing to offer, the browser's own menu stays.
  ui.listen('contextmenu', (event) => {
    const field = !event.shiftKey && !exclusiveSlot(ui) && fieldOf(event)
    const editable = field && ui.page.editableOf(field)
    if (!editable || !menuItemsOf(ui, editable).length) return
    swallow(event)
    ui.menu?.close()
    openMenu(ui, editable, event)
  })
}
