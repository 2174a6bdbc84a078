// A press on an editable is kept from the site (`clicks.ts`), because it may become a click. If it
// becomes a drag, the site is given it after all, so that its carousels and sliders still move.

import { attempt } from '@inkpath/stega-encoder/internal'
import { closest } from '../page/composed-tree.js'
import { DRAG } from './clicks.js'
import { targetOf } from './hit-test.js'
import type { Needs } from './parts.js'

/** Further than a click may stray, and than the overlay's own dragging needs to begin. */
const HAND_OVER = DRAG + 4

/** These act as soon as they are pressed or focused, and are not dragged. */
const ACTS_ON_PRESS =
  'select,[aria-haspopup],[role=tab],[role=combobox],[role=option],[role^=menuitem],[role=radio],[role=treeitem]'

/** A copy of an event, of the same class. */
export function copyOf(event: Event, changes: EventInit = {}): Event {
  const init = new Proxy(event, {
    get: (_, key) => Reflect.get(key in changes ? changes : event, key),
  })
  return new (event.constructor as typeof Event)(event.type, init)
}

export function finishPresses({ state, life, press }: Needs<'state' | 'life' | 'press'>): void {
  /** Where the press that is still down began. */
  let pressed: Element | undefined

  function handOver(distance: number) {
    const { withheld } = press
    if (!withheld || !pressed || distance <= HAND_OVER || !state.active) return
    if (closest(pressed, ACTS_ON_PRESS)) return
    press.withheld = false
    // Not every browser can construct a touch event.
    for (const event of withheld) attempt(() => pressed!.dispatchEvent(copyOf(event)))
  }

  life.listen('pointerdown', (event) => {
    if (event.isTrusted) pressed = targetOf(event)
  })
  life.listen('pointerup', () => (pressed = undefined))
  life.listen('pointermove', ({ x, y, buttons, pointerType }) => {
    if (buttons && pointerType !== 'touch') handOver(Math.hypot(x - press.x, y - press.y))
  })

  let start: Touch | undefined
  life.listen('touchstart', ({ changedTouches }) => (start = changedTouches[0]))
  life.listen('touchmove', ({ changedTouches: [touch] }) => {
    if (touch && start)
      handOver(Math.hypot(touch.screenX - start.screenX, touch.screenY - start.screenY))
  })

  // The browser would open a `<select>`, and give a tab the focus, which selects it.
  life.listen('mousedown', (event) => {
    const control = press.withheld && closest(targetOf(event), ACTS_ON_PRESS)
    if (!control || !event.isTrusted) return
    event.preventDefault()
    // That also keeps the keyboard from coming to this window.
    if (!document.hasFocus()) window.focus()
  })

  // A library answers Enter on its control with a click of its own, which stays the site's.
  for (const type of ['keydown', 'keyup'] as const) {
    life.listen(type, ({ key }) => {
      if (key !== 'Enter' && key !== ' ') return
      press.byKey = true
      setTimeout(() => (press.byKey = false))
    })
  }
}
