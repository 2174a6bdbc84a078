import type { Overlay } from '../overlay.js'
import { h } from '../ui/h.js'
import { exclusiveSlot } from '../ui/highlights.js'
import { say } from '../words.js'
import { blur } from './activate.js'

/** The keys that work anywhere on the page, and the tab stop that leads to the fields. */
export function takeKeys(overlay: Overlay): void {
  const { layer, options } = overlay
  const entry = h(
    'button',
    { class: 'o-button o-offstage', type: 'button' },
    say(options.words, 'browse'),
  )
  const browse = () => void overlay.loadExtras().then((extras) => extras?.browseFields(overlay))

  /** Alt also types characters, so it is left alone while the overlay's own UI has the focus. */
  function bypass(held: boolean) {
    if (held === overlay.bypassed || (held && layer.host.matches(':focus-within'))) return
    overlay.bypassed = held
    overlay.highlights.redraw()
  }

  function escape(event: KeyboardEvent) {
    const dismiss = overlay.menu?.close ?? exclusiveSlot(overlay)?.remove
    // The site's dialog stays open when the key was meant for us.
    if (dismiss || layer.host.matches(':focus-within')) event.preventDefault()
    if (dismiss) {
      event.stopPropagation()
      return dismiss()
    }
    blur(overlay)
    overlay.setHovered(undefined)
  }

  overlay.listen('keydown', (event) => {
    const { key, code, ctrlKey, metaKey, altKey } = event
    void overlay.loadExtras()
    bypass(altKey)
    if (event.isComposing || overlay.suspensions.size) return
    if ((ctrlKey || metaKey) && !altKey && (key === '\\' || code === 'Backslash')) {
      event.preventDefault()
      overlay.setEnabled(!overlay.enabled)
      layer.announce(say(options.words, overlay.enabled ? 'enabled' : 'disabled'))
      if (overlay.enabled) void overlay.loadExtras().then((extras) => extras?.flash(overlay))
    } else if (key === 'Escape') escape(event)
    else if (key === 'F2' && overlay.enabled && !layer.root.activeElement) browse()
  })
  // A release in another window is never heard, so the pointer's events are asked too.
  for (const type of ['keyup', 'pointermove', 'pointerdown'] as const) {
    overlay.listen(type, (event) => bypass(event.altKey))
  }
  overlay.listen('blur', (event) => event.target === window && bypass(false))

  entry.onclick = browse
  entry.hidden = !overlay.enabled
  overlay.on('enabled', (enabled) => (entry.hidden = !enabled))
  layer.root.prepend(entry)
}
