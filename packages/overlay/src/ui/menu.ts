import type { MenuItem } from '../controller.js'
import { boxOf } from '../geometry/field-rects.js'
import { moveTo } from '../geometry/move-to.js'
import type { Point } from '../geometry/rects.js'
import { isRtl } from '../geometry/surroundings.js'
import type { Field } from '../page/field.js'
import { h } from './elements.js'
import type { Highlights } from './highlights.js'
import { menuItemsOf } from './label.js'
import type { UiParts } from './parts.js'

/** Between the menu and its button, in pixels. */
const GAP = 4

/** Where each key moves the focus, given the current item's index. */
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
export function openMenu(
  { state, page, life, layer, scene, say }: UiParts,
  highlights: Highlights,
  field: Field,
  point?: Point,
): void {
  if (state.menu) return state.menu.close()
  const items = menuItemsOf(state, field)
  if (!items.length) return

  state.setHovered(field)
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
  const name = say('menu')
  const menu = h(
    'div',
    { class: 'o-menu', part: 'menu', role: 'menu', 'aria-label': name },
    ...buttons,
  )

  const rtl = isRtl(field.targetElement)
  const box = boxOf(field, page)
  // The menu keeps its place relative to the editable, when that moves.
  const { x, y, width, height } = point
    ? new DOMRect(point.x, point.y)
    : more.getBoundingClientRect()
  const placing = life.load(import('../geometry/place-near.js'))
  function follow(moved: DOMRect) {
    const anchor = new DOMRect(x + moved.x - box.x, y + moved.y - box.y, width, height)
    void placing.then((module) => module?.placeNear(menu, anchor, { rtl, gap: GAP }))
  }

  function close() {
    if (state.menu?.close !== close) return
    state.menu = undefined
    scene.followers.delete(follow)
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

  state.menu = { field, point, close }
  // It takes keys at once, and stands here until the code that keeps it on screen has loaded.
  moveTo(menu, x, y + height + GAP)
  scene.followers.set(follow, field)
  more.ariaExpanded = 'true'
  layer.root.append(menu)
  highlights.draw()
  const first = buttons[items.findIndex((item) => !item.disabled)] ?? buttons[0]!
  first.focus({ preventScroll: true })
}
