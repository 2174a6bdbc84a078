import { HOST_TAG } from '../page/attributes.js'
import { closest } from '../page/composed-tree.js'
import type { OverlayState } from '../state.js'
import { targetOf } from './hit-test.js'
import type { Needs, Press } from './parts.js'

/** A pointer that moves further than this between press and release, in pixels, is dragging. */
export const DRAG = 6

export function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

/** Whether a press or click is the overlay's to judge, and not the site's or its own UI's. */
export function isForOverlay(state: OverlayState, event: MouseEvent): boolean {
  const modified = event.altKey || event.ctrlKey || event.metaKey
  return state.active && !modified && !closest(targetOf(event), HOST_TAG)
}

const PRESS_EVENTS = [
  'pointerdown',
  'mousedown',
  'touchstart',
  'pointerup',
  'mouseup',
  'touchend',
  'dblclick',
] as const

/**
 * Takes the clicks that land on editables, ahead of the site's links and routers. Many controls
 * act on the press, so that is kept from the site too.
 */
export function takeClicks(
  { state, page, life, sight, actions }: Needs<'state' | 'page' | 'life' | 'sight' | 'actions'>,
  withUi: (use: () => void) => void,
): Press {
  const press: Press = { x: 0, y: 0, touch: false }

  function onClick(event: MouseEvent, target = targetOf(event)) {
    if (!isForOverlay(state, event)) return
    const { fieldAt } = sight
    const field = fieldAt(target, event)
    const { x, y, touch } = press
    if (field) swallow(event)
    if (event.isTrusted && !touch && Math.hypot(event.x - x, event.y - y) > DRAG) return
    if (state.dismiss()) return
    // A finger cannot hover, so the label and the plugins follow its taps.
    if (touch) state.setHovered(field && page.editableOf(field))
    // Editing comes with the UI, so a double-click waits for that.
    if (field && event.detail === 2) return withUi(() => actions.activate(field, event, touch))
    if (field) return actions.activate(field, event, touch)
    actions.blur()
    // A click that came before the UI is looked at again, with the UI's better sight.
    withUi(() => sight.fieldAt !== fieldAt && onClick(event, target))
  }

  life.listen('click', (event) => {
    // Enter on one of the site's links is also a click, and stays the site's.
    if (event.detail || !(event.isTrusted || press.byKey)) onClick(event)
  })
  life.listen('pointerdown', (event) => {
    if (!event.isTrusted) return
    const { x, y, pointerType, button } = event
    const field = !button && isForOverlay(state, event) && sight.fieldAt(targetOf(event), event)
    Object.assign(press, { x, y, touch: pointerType === 'touch', withheld: field && [] })
  })
  for (const type of PRESS_EVENTS) {
    life.listen(type, (event) => {
      if (!press.withheld || !event.isTrusted) return
      press.withheld.push(event)
      event.stopPropagation()
    })
  }
  // A disabled control gets pointer events, but no click.
  life.listen('pointerup', (event) => {
    if (!event.button && closest(targetOf(event), ':disabled:not(fieldset)')) onClick(event)
  })
  return press
}
