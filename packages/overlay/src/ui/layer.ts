import { outsideFrames } from '../geometry/frames.js'
import { popupAround } from '../geometry/popups.js'
import { hasArea, viewport } from '../geometry/rects.js'
import { isPainted } from '../geometry/visibility.js'
import { HOST_TAG, IGNORE_ATTRIBUTE } from '../page/attributes.js'
import { activeElement, closest, lineageOf } from '../page/composed-tree.js'
import { DIALOG, ROLE_DIALOG } from '../page/dialogs.js'
import { h } from './elements.js'
import { STYLES } from './styles.js'

export type Layer = ReturnType<typeof createLayer>

/** Some dialogs are a backdrop around a panel, and close on a press outside that. */
function panelOf(dialog: Element, content: Element): Element | undefined {
  const around = lineageOf(content)
  const screen = viewport()
  return around.slice(1, around.indexOf(dialog) + 1).findLast((element) => {
    const box = element.getBoundingClientRect()
    const isBackdrop = box.width >= screen.width && box.height >= screen.height
    return hasArea(box) && !isBackdrop && element.getRootNode() === dialog.getRootNode()
  })
}

/** The one element that the overlay adds to the page, and the shadow root that it draws in. */
export function createLayer(name: string, zIndex: number | undefined) {
  const host = h(HOST_TAG as 'div', {
    [IGNORE_ATTRIBUTE]: '',
    role: 'region',
    'aria-label': name,
  })
  const root = host.attachShadow({ mode: 'open' })
  const status = h('div', { class: 'o-offstage', role: 'status' })
  let dialog: Element | undefined
  let panel: Element | undefined
  let popup: Element | undefined

  /** Adopted sheets are allowed under a CSP that forbids `<style>`. */
  function addStyles(css: string) {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(css)
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
  }

  /**
   * Keeps the overlay on the page, and within the dialog that holds `content`, if any. A slot's
   * events must reach the site, whose code fills it. So while there are slots, the overlay also moves
   * into dialogs and popups that only a script knows of, where a press counts as inside.
   */
  function mount(content?: Element, hasSlots = Boolean(host.firstChild)) {
    if (!dialog?.matches(`${DIALOG},${ROLE_DIALOG}`) || !dialog.getClientRects().length)
      dialog = panel = undefined
    // A popup closes with no event, and would take the overlay's notices with it.
    if (popup && !(isPainted(popup) && (hasSlots || host.matches(':focus-within'))))
      popup = undefined
    if (content) {
      const inner = outsideFrames(content)
      const native = closest(inner, DIALOG)
      // Moving takes the focus from what has it, so it is done only where there is no other way.
      if (!host.matches(':focus-within') || (native && native !== dialog)) {
        const scripted = hasSlots
          ? (closest(inner, ROLE_DIALOG) ?? closest(activeElement(), ROLE_DIALOG))
          : undefined
        dialog = native ?? scripted
        panel = hasSlots && dialog ? panelOf(dialog, inner) : undefined
        const around = hasSlots ? popupAround(inner) : undefined
        popup = around && (dialog?.contains(around) ?? true) ? around : undefined
      }
    }
    const parent = popup ?? (panel?.isConnected ? panel : (dialog ?? document.body))
    if (!parent) return
    if (host.parentNode !== parent) {
      host.popover = dialog || popup || zIndex === undefined ? 'manual' : null
      parent.append(host)
      if (host.popover) host.showPopover?.()
    }
    if (content) {
      // Some dialogs make all their siblings inert, and a page may zoom itself.
      host.inert = false
      host.ariaHidden = null
      host.style.setProperty('--_zoom', String(1 / (parent.currentCSSZoom || 1)))
    }
  }

  addStyles(STYLES)
  root.append(status)
  host.style.setProperty('--_z', String(zIndex ?? 2 ** 31 - 1))

  return {
    host,
    root,
    addStyles,
    mount,
    /** Whether the keyboard focus is in the overlay's own UI, or in a slot. */
    hasFocus: () => host.matches(':focus-within'),
    /** A new node each time, so that the same message is spoken again. */
    announce: (message: string) => status.replaceChildren(h('p', {}, message)),
  }
}
