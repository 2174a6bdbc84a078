import { DIALOG, HOST_TAG, IGNORE_ATTRIBUTE } from '../page/attributes.js'
import { closest } from '../page/composed-tree.js'
import { h } from './elements.js'
import { STYLES } from './styles.js'

export type Layer = ReturnType<typeof createLayer>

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

  /** Adopted sheets are allowed under a CSP that forbids `<style>`. */
  function addStyles(css: string) {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(css)
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
  }

  /** Keeps the overlay on the page, and within the dialog that holds `content`, if any. */
  function mount(content?: Element) {
    if (content) dialog = closest(content, DIALOG)
    else if (!dialog?.matches(DIALOG) || !dialog.getClientRects().length) dialog = undefined
    const parent = dialog ?? document.body
    if (!parent) return
    if (host.parentNode !== parent) {
      host.popover = dialog || zIndex === undefined ? 'manual' : null
      parent.append(host)
      if (host.popover) host.showPopover?.()
    }
    if (content) {
      // Some dialogs make all their siblings inert, and a page may zoom itself.
      host.inert = false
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
