import { activate } from '../input/activate.js'
import { onLabelKey } from '../input/browse-fields.js'
import type { Field } from '../page/field.js'
import { titlesOf } from '../studio/titles.js'
import { say } from '../words.js'
import { h } from './h.js'
import { menuItemsOf, openMenu } from './menu.js'
import type { Ui } from './ui.js'

function textOf(ui: Ui, { info: { origin }, node }: Field) {
  const { options } = ui
  const titles = node && titlesOf(ui, node)
  if (titles) return titles
  return origin && typeof origin === 'string'
    ? say(options.words, 'openIn', { origin })
    : say(options.words, 'open')
}

/** The row above a highlight: the button that opens the field, its menu button, plugins' slots. */
export function createLabel(ui: Ui, field: () => Field) {
  const open = h('button', { class: 'o-button', part: 'label', type: 'button' })
  const more = h('button', {
    class: 'o-button o-more',
    part: 'menu-button',
    type: 'button',
    'aria-haspopup': 'menu',
    'aria-label': say(ui.options.words, 'menu'),
  })
  const element = h('div', { class: 'o-label', role: 'toolbar' })

  open.onclick = (event) => activate(ui, field(), event)
  more.onclick = () => openMenu(ui, field())
  open.onkeydown = more.onkeydown = (event) => onLabelKey(ui, field(), event)
  // The longer name that browsing gives it is for that moment only.
  open.onblur = () => (open.ariaLabel = null)
  // A click leaves the keyboard focus where it is.
  open.onmousedown = more.onmousedown = (event) => event.preventDefault()

  /** Returns something that differs whenever the label's size may. */
  function update(shown: boolean): string {
    if (shown) {
      const text = textOf(ui, field())
      if (open.textContent !== text) open.textContent = text
      if (!open.parentNode) element.prepend(open)
    } else open.remove()
    if (!shown || !menuItemsOf(ui, field()).length) more.remove()
    else if (!more.parentNode) open.after(more)
    element.hidden = !element.firstChild
    return element.childElementCount + open.textContent
  }

  return { element, open, more, update }
}
