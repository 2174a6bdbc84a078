// A site closes its dialogs and menus on a press outside them, and pulls back a focus that leaves
// them. It often listens while capturing, so stopping an event as it bubbles would be too late.
// Events for the overlay's own UI are stopped at the window, and repeated inside its shadow root.

import { attempt } from '@inkpath/stega-encoder/internal'
import { popupAround } from '../geometry/popups.js'
import { targetOf } from './hit-test.js'
import type { Needs } from './parts.js'
import { copyOf } from './withheld-presses.js'

const PRESSES = [
  'pointerdown',
  'mousedown',
  'touchstart',
  'pointerup',
  'mouseup',
  'touchend',
] as const

export function keepOwnEvents({ life, view }: Needs<'life' | 'view'>): void {
  const { root } = view

  function repeatInside(event: Event) {
    const target = targetOf(event)
    if (target?.getRootNode() !== root) return
    event.stopPropagation()
    const copy = attempt(() => copyOf(event, { composed: false }))
    if (copy && !target.dispatchEvent(copy)) event.preventDefault()
  }

  for (const type of [...PRESSES, 'focus', 'focusin'] as const) life.listen(type, repeatInside)
  // A repeated click would tick a checkbox twice, so only those on plain buttons are repeated.
  life.listen('click', (event) => {
    if (targetOf(event)?.closest('.o-button,.o-menu,.o-placeholder')) repeatInside(event)
  })
  // A dropdown closes on any click that reaches it or the document, also on one in a slot.
  let isInPopup = false
  life.listen('click', (event) => {
    // Asked first, because the click may remove its slot.
    const owner = event.composedPath().includes(root.host) && view.ownerOf(targetOf(event))
    isInPopup = Boolean(owner && popupAround(owner.targetElement))
  })
  root.host.addEventListener('click', (event) => isInPopup && event.stopPropagation())
  for (const type of ['blur', 'focusout'] as const) {
    life.listen(type, (event) => {
      const isFromSite = !event.composedPath().includes(root.host)
      if (isFromSite && event.relatedTarget === root.host) event.stopPropagation()
    })
  }
  // Scroll locks and smooth scrollers take every wheel event that reaches them.
  for (const type of ['wheel', 'touchmove']) {
    const keep = (event: Event) =>
      targetOf(event)?.closest('.o-menu,dialog') && event.stopPropagation()
    root.addEventListener(type, keep, { passive: true })
  }
}
