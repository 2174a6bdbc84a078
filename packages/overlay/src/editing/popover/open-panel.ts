import { placeNear } from '../../geometry/place-near.js'
import { distanceTo } from '../../geometry/rects.js'
import { isRtl } from '../../geometry/surroundings.js'
import type { Field } from '../../page/field.js'
import { button, buttonRow, h } from '../../ui/elements.js'
import type { EditingContext } from '../editing-context.js'
import { captureKeys } from '../keys.js'

export interface Panel {
  /** Aborts when it closes. */
  signal: AbortSignal
  /** Replaces what is beneath the title, and focuses its first control. */
  fill(...children: Node[]): void
  /** Fills it with a message, and a button that closes it. */
  alert(message: string): void
  close(): void
  /** Each of these closes the panel, until it is given something else to do. */
  onEscape(): void
  onOutside(): void
  onEnter?(event: KeyboardEvent): void
}

/** Events by which a site would notice a click outside its own dialog, or take over a paste. */
const PRIVATE_EVENTS = ['pointerdown', 'mousedown', 'click', 'focusin', 'input', 'paste', 'cut']

/** A box beside an editable. Being modal, it works above the site's dialogs and focus traps. */
export function openPanel(
  { view, say, suspend, signal: outer }: EditingContext,
  editable: Field,
  title: string,
  /** A part of the editable to stand beside. */
  part?: () => DOMRect,
) {
  const life = new AbortController()
  const { signal } = life
  const heading = h('strong', {}, title)
  const body = h('div', { class: 'e-body' }, heading)
  const dialog = h('dialog', { class: 'e-panel', part: 'popover', 'aria-label': title }, body)
  const rtl = isRtl(editable.targetElement)
  let anchor = new DOMRect()
  let pressedOutside = false

  const close = () => life.abort()

  function place() {
    if (signal.aborted) return
    // The overlay was in a dialog that has closed, or in a <body> that a router has replaced.
    if (!dialog.offsetWidth) {
      panel.onOutside()
      return close()
    }
    if (!dialog.matches(':modal')) {
      dialog.open = false
      dialog.showModal()
    }
    placeNear(dialog, anchor, { rtl, gap: 8 })
  }

  const panel: Panel = {
    signal,
    fill(...children) {
      body.replaceChildren(heading, ...children)
      place()
      body.querySelector<HTMLElement>('.e-input,button')?.focus({ preventScroll: true })
    },
    alert(message) {
      panel.fill(h('p', { role: 'alert' }, message), buttonRow(button(say('close'), close)))
    },
    close,
    onEscape: close,
    onOutside: close,
  }

  for (const type of PRIVATE_EVENTS)
    dialog.addEventListener(type, (event) => event.stopPropagation())
  // The body fills the dialog, so the dialog is the target only of a press on its backdrop.
  dialog.onpointerdown = ({ target }) => void (pressedOutside = target === dialog)
  dialog.onmousedown = (event) => void (pressedOutside && event.preventDefault())
  dialog.onclick = ({ detail, x, y }) => {
    // A third click belongs to the double-click that opened it.
    if (!pressedOutside || detail !== 1) return
    // The backdrop also takes a click on a notice. One that closing brings up was not aimed at.
    const aimedAt = [...view.root.querySelectorAll<HTMLElement>('.e-notices button')].find(
      (one) => distanceTo([one.getBoundingClientRect()], { x, y }) === 0,
    )
    panel.onOutside()
    if (aimedAt && view.root.elementFromPoint(x, y) === aimedAt) aimedAt.click()
  }
  // The browser may close it, as on a phone's back button. That keeps what was typed.
  dialog.onclose = () => {
    panel.onOutside()
    if (!signal.aborted) dialog.showModal()
  }
  // Escape that ends a composition must not close it.
  dialog.oncancel = (event) => event.preventDefault()
  captureKeys(signal, (event) => {
    if (event.key === 'Escape') {
      event.preventDefault()
      panel.onEscape()
    } else if (event.key === 'Enter' && !view.root.activeElement?.matches('button'))
      panel.onEnter?.(event)
  })

  const resume = suspend()
  view.root.append(dialog)
  dialog.showModal()
  const growth = new ResizeObserver(place)
  growth.observe(dialog)
  const unfollow = view.follow(editable, (box) => {
    // The panel stays where it is when its editable vanishes, or is emptied.
    if (box.height) anchor = part?.() ?? box
    place()
  })

  outer.addEventListener('abort', close, { signal })
  signal.addEventListener('abort', () => {
    growth.disconnect()
    unfollow()
    resume()
    dialog.onclose = null
    // Gives the focus back.
    dialog.close()
    dialog.remove()
  })
  return panel
}
