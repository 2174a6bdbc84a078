import type { Overlay } from '../overlay.js'
import { closest } from '../page/composed-tree.js'
import { exclusiveSlot, isActive } from '../ui/highlights.js'
import { menuItemsOf } from '../ui/label.js'
import { activate, blur } from './activate.js'
import { fieldAt } from './hit-test.js'
import { targetOf } from './hover.js'

/** A pointer that moves further than this between press and release, in pixels, is dragging. */
const DRAG = 6

function swallow(event: Event) {
  event.preventDefault()
  event.stopImmediatePropagation()
}

/** Takes the clicks that land on editables, ahead of the site's links and routers. */
export function takeClicks(overlay: Overlay): void {
  let press: { x: number; y: number; touch: boolean } | undefined
  let replaying = false

  const isOwn = (event: Event) => event.composedPath().includes(overlay.layer.host)

  function fieldOf(event: MouseEvent) {
    const target = targetOf(event)
    const modified = event.altKey || event.ctrlKey || event.metaKey
    if (!target || modified || !isActive(overlay)) return undefined
    return fieldAt(overlay, target, { x: event.clientX, y: event.clientY })
  }

  /** With Alt, browsers download a link and routers ignore it. The editor meant a plain click. */
  function replayWithoutAlt(event: MouseEvent) {
    const target = targetOf(event)
    if (!closest(target, 'a[href]')) return
    swallow(event)
    const { clientX, clientY, detail, view } = event
    const init = { bubbles: true, cancelable: true, composed: true, clientX, clientY, detail, view }
    replaying = true
    target!.dispatchEvent(new MouseEvent('click', init))
    replaying = false
  }

  function onClick(event: MouseEvent) {
    // Enter on one of the site's links is also a click, and stays the site's.
    const byKeyboard = event.isTrusted && !event.detail && event.type === 'click'
    if (replaying || byKeyboard || isOwn(event) || !overlay.enabled || overlay.suspensions.size)
      return
    if (event.altKey) return replayWithoutAlt(event)
    const field = fieldOf(event)
    if (field) swallow(event)
    const { x, y, touch } = press ?? {}
    if (event.isTrusted && !touch && Math.hypot(event.x - x!, event.y - y!) > DRAG) return
    const dismissed = overlay.menu?.close ?? exclusiveSlot(overlay)?.remove
    if (dismissed) return dismissed()
    if (!field) return blur(overlay)
    // A finger cannot hover, so the label and the plugins follow its taps.
    if (touch) overlay.setHovered(overlay.page.editableOf(field))
    activate(overlay, field, event, touch)
  }

  overlay.listen('click', onClick)
  overlay.listen('pointerdown', (event) => {
    press = { x: event.x, y: event.y, touch: event.pointerType === 'touch' }
    void overlay.loadExtras()
  })
  // A disabled control gets pointer events, but no click.
  overlay.listen('pointerup', (event) => {
    if (!event.button && closest(targetOf(event), ':disabled:not(fieldset)')) onClick(event)
  })
  // A double-click would select a word.
  overlay.listen('mousedown', (event) => {
    if (event.detail > 1 && overlay.editing && fieldOf(event)) event.preventDefault()
  })
  overlay.listen('contextmenu', (event) => {
    if (isOwn(event) || event.shiftKey || exclusiveSlot(overlay)) return
    overlay.menu?.close()
    const field = fieldOf(event)
    const editable = field && overlay.page.editableOf(field)
    if (!editable || !overlay.extras || !menuItemsOf(overlay, editable).length) return
    swallow(event)
    overlay.extras.openMenu(overlay, editable, event)
  })
}
