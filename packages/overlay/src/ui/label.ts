import type { MenuItem } from '../controller.js'
import { activate } from '../input/activate.js'
import type { Overlay } from '../overlay.js'
import type { Field } from '../page/field.js'
import { say } from '../words.js'
import { h } from './h.js'

/** A provider that throws is reported, and the others still get their say. */
export function menuItemsOf(overlay: Overlay, field: Field): MenuItem[] {
  return [...overlay.menuProviders].flatMap((provide) => {
    try {
      return provide(field)
    } catch (error) {
      reportError(error)
      return []
    }
  })
}

function textOf({ options, extras, connection }: Overlay, { info: { origin }, node }: Field) {
  const titles = node && extras?.titlesOf(connection, node)
  if (titles) return titles
  return origin && typeof origin === 'string'
    ? say(options.words, 'openIn', { origin })
    : say(options.words, 'open')
}

/** The row above a highlight: the button that opens the field, its menu button, plugins' slots. */
export function createLabel(overlay: Overlay, field: Field) {
  const open = h('button', { class: 'o-button', part: 'label', type: 'button' })
  const more = h('button', {
    class: 'o-button o-more',
    part: 'menu-button',
    type: 'button',
    'aria-haspopup': 'menu',
    'aria-label': say(overlay.options.words, 'menu'),
  })
  const element = h('div', { class: 'o-label', role: 'toolbar' })

  open.onclick = (event) => activate(overlay, field, event)
  more.onclick = () => void overlay.loadExtras().then((extras) => extras?.openMenu(overlay, field))
  open.onkeydown = more.onkeydown = (event) => overlay.extras?.onLabelKey(overlay, field, event)
  // A click leaves the keyboard focus where it is.
  open.onmousedown = more.onmousedown = (event) => event.preventDefault()

  function update(shown: boolean) {
    if (shown) {
      const text = textOf(overlay, field)
      if (open.textContent !== text) open.textContent = text
      if (!open.parentNode) element.prepend(open)
    } else open.remove()
    if (!shown || !menuItemsOf(overlay, field).length) more.remove()
    else if (!more.parentNode) open.after(more)
    element.hidden = !element.firstChild
  }

  return { element, open, more, update }
}
