import type { MenuItem } from '../controller.js'
import { placeNear } from '../geometry/place-near.js'
import type { Point } from '../input/hit-test.js'
import type { Overlay } from '../overlay.js'
import type { Field } from '../page/field.js'
import { say } from '../words.js'
import { h } from './h.js'
import { menuItemsOf } from './label.js'

const STYLES =
  '.o-menu{position:absolute;display:grid;width:max-content;min-width:168px;' +
  'max-width:min(100%,320px);max-height:100%;overflow:auto;padding:4px;outline:0;' +
  'background:var(--_surface);border:1px solid var(--_border);' +
  'border-radius:calc(var(--_radius) + 4px);box-shadow:var(--_shadow)}' +
  '.o-menu>button{all:unset;display:flex;align-items:center;gap:8px;padding:6px 10px;' +
  'border-radius:var(--_radius);cursor:pointer}' +
  '.o-menu>button:focus{background:var(--_accent);color:var(--_on-accent);forced-color-adjust:none}' +
  '.o-menu>button[aria-disabled=true]{opacity:.5;cursor:default}' +
  '.o-icon{display:grid;flex:none;place-items:center;width:16px}.o-icon>*{max-width:16px}'

const styled = new WeakSet<Overlay>()

/** Where each key moves the focus, given the current item's index and the last one. */
function indexAfter(key: string, index: number, items: MenuItem[]): number | undefined {
  const last = items.length - 1
  if (key === 'ArrowDown') return index < last ? index + 1 : 0
  if (key === 'ArrowUp') return index > 0 ? index - 1 : last
  if (key === 'Home') return 0
  if (key === 'End') return last
  if (key.length > 1 || key === ' ') return undefined
  const matches = items.flatMap(({ title }, at) =>
    title.toLowerCase().startsWith(key.toLowerCase()) ? [at] : [],
  )
  return matches.find((at) => at > index) ?? matches[0]
}

/** Opens an editable's menu under its menu button, or at a point. A second call closes it. */
export function openMenu(overlay: Overlay, field: Field, point?: Point): void {
  const { layer, highlights } = overlay
  if (overlay.menu) return overlay.menu.close()
  const items = menuItemsOf(overlay, field)
  if (!items.length) return
  if (!styled.has(overlay)) layer.addStyles(STYLES)
  styled.add(overlay)

  overlay.setHovered(field)
  highlights.draw()
  const { more } = highlights.of(field).label
  const opener = (layer.root.activeElement ?? document.activeElement) as HTMLElement | null
  const withIcons = items.some((item) => item.icon)
  const buttons = items.map((item) => {
    const icon = h('span', { class: 'o-icon', 'aria-hidden': 'true' }, item.icon?.() ?? '')
    const button = h(
      'button',
      { role: 'menuitem', tabindex: '-1', 'aria-disabled': String(Boolean(item.disabled)) },
      withIcons ? icon : '',
      item.title,
    )
    button.onpointermove = () => button.focus({ preventScroll: true })
    button.onclick = () => {
      if (item.disabled) return
      close()
      item.run()
    }
    return button
  })
  const name = say(overlay.options.words, 'menu')
  const menu = h(
    'div',
    { class: 'o-menu', part: 'menu', role: 'menu', 'aria-label': name },
    ...buttons,
  )

  const anchor = more.getBoundingClientRect()
  const rtl = getComputedStyle(field.targetElement).direction === 'rtl'
  let origin: DOMRect | undefined
  function follow(box: DOMRect) {
    origin ??= box
    const { x, y, width, height } = point ? new DOMRect(point.x, point.y) : anchor
    const moved = new DOMRect(x + box.x - origin.x, y + box.y - origin.y, width, height)
    placeNear(menu, moved, { rtl, gap: 4 })
  }

  function close() {
    if (overlay.menu?.close !== close) return
    overlay.menu = undefined
    overlay.followers.delete(follow)
    more.ariaExpanded = 'false'
    if (menu.matches(':focus-within')) opener?.focus({ preventScroll: true })
    menu.remove()
  }

  menu.onkeydown = (event) => {
    event.stopPropagation()
    if (event.key === 'Tab') return close()
    const current = buttons.indexOf(layer.root.activeElement as HTMLButtonElement)
    const next = buttons[indexAfter(event.key, current, items) ?? -1]
    next?.focus()
    if (next) event.preventDefault()
  }

  overlay.menu = { field, close }
  overlay.followers.set(follow, field)
  more.ariaExpanded = 'true'
  layer.root.append(menu)
  highlights.draw()
  buttons[
    Math.max(
      0,
      items.findIndex((item) => !item.disabled),
    )
  ]!.focus({ preventScroll: true })
}
