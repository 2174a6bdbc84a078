// A site closes a hover panel when the pointer leaves it, and a menu moves the focus to the item
// under the pointer. So while the pointer is on our UI or on its way there, and while a field is
// edited, the site is not told where the pointer goes. Afterwards it is told where it has ended up.

import { onAbort } from '@inkpath/stega-encoder/internal'
import type { Point } from '../geometry/rects.js'
import { HOST_TAG } from '../page/attributes.js'
import { closest, isElement, lineageOf } from '../page/composed-tree.js'
import { targetOf } from './hit-test.js'
import { isHeadingFor } from './hover.js'
import type { Needs } from './parts.js'
import { createPins } from './pin-panels.js'
import { copyOf } from './withheld-presses.js'

const DEVICES = ['pointer', 'mouse'] as const
const PHASES = ['out', 'leave', 'over', 'enter', 'move'] as const

const isOurs = (element: Element | undefined) => Boolean(closest(element, HOST_TAG))
const isHovering = (event: Event) =>
  event.isTrusted && (event as PointerEvent).pointerType !== 'touch'

/** Sends what the browser would for a pointer that goes from one element to another. */
function cross(from: Element | undefined, to: Element | undefined, { x, y }: Point) {
  const [left, entered] = [lineageOf(from), lineageOf(to)]
  for (const device of DEVICES) {
    const send = (target: Element | undefined, phase: string, relatedTarget?: Element) => {
      const bubbles = phase === 'out' || phase === 'over'
      const init = { bubbles, composed: bubbles, relatedTarget, clientX: x, clientY: y }
      target?.dispatchEvent(
        device === 'mouse'
          ? new MouseEvent(device + phase, init)
          : new PointerEvent(device + phase, { ...init, pointerType: 'mouse', isPrimary: true }),
      )
    }
    send(from, 'out', to)
    for (const element of left) if (!entered.includes(element)) send(element, 'leave', to)
    send(to, 'over', from)
    for (const element of entered.toReversed())
      if (!left.includes(element)) send(element, 'enter', from)
  }
  // Some panels close only on the move that follows.
  const init = { bubbles: true, composed: true, clientX: x, clientY: y }
  to?.dispatchEvent(new MouseEvent('mousemove', init))
}

export function holdHover({ state, life, view }: Needs<'state' | 'life' | 'view'>): void {
  const pins = createPins()
  let point: Point = { x: 0, y: 0 }
  let under: Element | undefined
  /** `seen` is where the site takes the pointer to be. */
  let hold: { seen: Element[]; field: unknown; end: AbortController } | undefined

  const isOnHovered = (element: Element | undefined) =>
    lineageOf(element).includes(state.hovered?.targetElement as Element)

  function withhold(event: Event) {
    if (!isHovering(event)) return
    const target = targetOf(event)
    const { type, relatedTarget } = event as MouseEvent
    if (type === 'pointerout' && !relatedTarget) under = undefined
    if (type === 'pointerover') under = target
    // That the pointer has left the window is also news to the overlay.
    if (target === document.documentElement && type.endsWith('leave')) return
    if (!isOurs(target)) return event.stopPropagation()
    // Some frameworks take a slot's `enter` from the `out` before it, unless there was none.
    if (type.endsWith('over') && isElement(relatedTarget) && !isOurs(relatedTarget)) {
      event.stopPropagation()
      target!.dispatchEvent(copyOf(event, { relatedTarget: null } as MouseEventInit))
    }
  }

  function begin(event: Event) {
    const from = targetOf(event)
    if (!from || isOurs(from)) return
    const end = new AbortController()
    const options = { capture: true, signal: end.signal }
    hold = { seen: lineageOf(from), field: state.hovered, end }
    for (const shown of new Set([window, from.ownerDocument.defaultView!])) {
      for (const device of DEVICES)
        for (const phase of PHASES) shown.addEventListener(device + phase, withhold, options)
      shown.addEventListener('pointerout', pin, options)
    }
    event.stopPropagation()
    pin()
  }

  function pin() {
    if (hold) pins.pin(hold.end.signal)
  }

  function release() {
    if (!hold) return
    const { seen, end } = hold
    hold = undefined
    end.abort()
    if (under && !under.isConnected)
      under = document.elementFromPoint(point.x, point.y) ?? undefined
    const from = seen.find(({ isConnected }) => isConnected)
    if (from !== under) cross(from, under, point)
  }

  /** The journey lasts as long as the hover waits for it. */
  function review() {
    if (!hold || state.suspensions.size || isOurs(under)) return
    const isOnTheWay =
      state.active && state.hovered && state.hovered === hold.field && !isOnHovered(under)
    if (!isOnTheWay) release()
  }

  life.listen('pointerout', (event) => {
    if (hold || !isHovering(event)) return
    const { hovered, suspensions } = state
    const to = isElement(event.relatedTarget) ? event.relatedTarget : undefined
    const leavesField = hovered && to && isOnHovered(targetOf(event)) && !isOnHovered(to)
    under = to
    if (
      suspensions.size ||
      isOurs(to) ||
      (leavesField && isHeadingFor(() => view.attachmentsOf(hovered), point, event))
    )
      begin(event)
  })
  life.listen('pointermove', (event) => {
    if (!isHovering(event)) return
    point = { x: event.x, y: event.y }
    under = targetOf(event)
    review()
    if (hold) return
    if (state.suspensions.size) begin(event)
    else if (isOnHovered(under)) pins.note(state.hovered!.targetElement)
    else pins.forget()
  })
  life.listen('pointerdown', (event) => {
    if (!state.suspensions.size && !isOurs(targetOf(event))) release()
  })
  // Whatever has changed the state must finish first.
  state.on('change', () => hold && queueMicrotask(review))
  // Slots are the site's own code, and their events go on.
  for (const device of DEVICES) {
    for (const phase of ['over', 'move']) {
      const keep = (event: Event) =>
        targetOf(event)?.getRootNode() === view.root && event.stopPropagation()
      view.root.addEventListener(device + phase, keep)
    }
  }
  onAbort(life.signal, release)
}
