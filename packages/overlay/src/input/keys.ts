import { h } from '../ui/h.js'
import type { Ui } from '../ui/ui.js'
import { say } from '../words.js'
import { blur } from './activate.js'
import { browseFields } from './browse-fields.js'
import { followAlt } from './bypass.js'

/** Adds the tab stop that leads to the fields. Returns the listener for keys that work anywhere. */
export function takeKeys(ui: Ui): Ui['onKey'] {
  const { layer, options } = ui
  const entry = h(
    'button',
    { class: 'o-button o-offstage', type: 'button' },
    say(options.words, 'browse'),
  )
  entry.onclick = () => browseFields(ui)
  entry.hidden = !ui.enabled
  ui.on('enabled', (enabled) => (entry.hidden = !enabled))
  layer.root.prepend(entry)

  function toggle() {
    ui.setEnabled(!ui.enabled)
    layer.announce(say(options.words, ui.enabled ? 'enabled' : 'disabled'))
    if (ui.enabled) ui.flash()
  }

  function escape(event: KeyboardEvent) {
    const meantForUs = layer.hasFocus()
    const dismissed = ui.dismiss()
    if (!dismissed) {
      blur(ui)
      ui.setHovered()
    }
    // The site's dialog stays open then.
    if (meantForUs || dismissed) event.preventDefault()
  }

  return (event) => {
    const { key, code, ctrlKey, metaKey, altKey } = event
    followAlt(ui, event)
    if (event.isComposing || ui.suspensions.size) return
    if ((ctrlKey || metaKey) && !altKey && (key === '\\' || code === 'Backslash')) {
      event.preventDefault()
      toggle()
    } else if (key === 'Escape') escape(event)
    else if (key === 'F2' && ui.enabled && !layer.root.activeElement) browseFields(ui)
  }
}
