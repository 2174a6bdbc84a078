import { h } from '../ui/h.js'

export function button(title: string, onClick: () => void, primary = false) {
  const element = h('button', { type: 'button', class: primary ? 'e-primary' : '' }, title)
  element.onclick = onClick
  return element
}

export const buttonRow = (...children: Node[]) => h('div', { class: 'e-actions' }, ...children)
