import { moveTo } from '../../geometry/move-to.js'
import { distanceTo, hasArea, intersect, viewport, type Point } from '../../geometry/rects.js'
import type { Field } from '../../page/field.js'
import { h } from '../../ui/elements.js'
import { findItem } from './array-item.js'
import { edgeOf, type Flow } from './item-layout.js'
import { itemActions } from './item-menu.js'
import type { ItemsContext } from './lists.js'
import { dragRulesOf } from './reorder.js'

/** Half of a handle's size, in pixels. */
const HALF = 12
/** Handles on the edges of an item smaller than this, in pixels, would hide what it holds. */
const SMALL = 72

/** The centres of the grip and of each "+". All touch the item, so the pointer keeps it on its way. */
function placesOn(box: DOMRect, flow: Flow) {
  const seen = intersect(box, viewport())
  const [x, y] = [seen.x + seen.width / 2, seen.y + seen.height / 2]
  const small = Math.min(box.width, box.height) < SMALL
  const inRow = flow.axis === 'x'
  const plus = (after: boolean) => {
    const edge = edgeOf(box, flow, after)
    if (!inRow) return { x: small ? seen.right - HALF : x, y: edge.y }
    return { x: edge.x, y: small ? box.bottom + HALF : y }
  }
  const grip = inRow
    ? { x, y: box.bottom + (small ? HALF : 0) }
    : { x: Math.max(box.x - HALF, HALF), y }
  return { grip, before: plus(false), after: plus(true) }
}

/** How far a handle must slide along its item's edge to lie clear of these boxes. */
function slideClear(at: Point, axis: 'x' | 'y', item: DOMRect, taken: DOMRect[], last: number) {
  const slides = taken
    .flatMap((box) => (axis === 'x' ? [box.left, box.right] : [box.top, box.bottom]))
    .map((edge, index) => edge + (index % 2 ? 1 : -1) * (HALF + 4) - at[axis])
    .sort((a, b) => Math.abs(a) - Math.abs(b))
  // It stays where it last slid to, so that it does not dodge a pointer that is on its way.
  const clear = [last, 0, ...slides].find((slide) => {
    const point = { ...at, [axis]: at[axis] + slide }
    return distanceTo([item], point) <= HALF && distanceTo(taken, point) >= HALF
  })
  return clear ?? 0
}

/**
 * Gives the hovered item a grip, and a "+" towards each neighbour. The keyboard has the same in the
 * menu. Returns the function that tells which item a press has gripped.
 */
export function showHandles(context: ItemsContext) {
  const { controller, state, view, measure, say } = context
  const handle = (part: string, title: string) => {
    const attributes = { type: 'button', tabindex: '-1', title, 'aria-label': title }
    const element = h('button', { class: `o-button e-${part}`, part, ...attributes })
    element.onmousedown = (event) => event.preventDefault()
    return element
  }
  const handles = {
    grip: handle('drag-handle', say('dragHandle')),
    before: handle('insert-button', say('insertBefore')),
    after: handle('insert-button', say('insertAfter')),
  }
  const group = h('div', { class: 'e-handles', hidden: '' }, ...Object.values(handles))
  let shown: { editable: Field; unfollow(): void } | undefined

  function actionsFor(editable: Field) {
    const item = findItem(context, editable.node)
    return item && itemActions(context, editable, item)
  }

  function place(box: DOMRect, flow: Flow, slides: Record<string, number>) {
    group.hidden = !hasArea(intersect(box, viewport()))
    const taken = controller.hovered ? view.attachmentsOf(controller.hovered as Field) : []
    for (const [name, at] of Object.entries(placesOn(box, flow))) {
      const axis = (name === 'grip') === (flow.axis === 'x') ? 'x' : 'y'
      slides[name] = slideClear(at, axis, intersect(box, viewport()), taken, slides[name] ?? 0)
      at[axis] += slides[name]
      moveTo(handles[name as keyof typeof handles], at.x - HALF, at.y - HALF)
    }
  }

  function update() {
    const hovered = state.active && !state.menu && !state.exclusiveSlot && controller.hovered
    const around = hovered ? context.itemAt(hovered as Field) : undefined
    const editable = around && findItem(context, around.node) ? around : undefined
    if (editable === shown?.editable) return
    shown?.unfollow()
    shown = undefined
    group.hidden = true
    if (!editable) return
    handles.before.hidden = handles.after.hidden = !actionsFor(editable)?.canInsert
    handles.grip.hidden = Boolean(dragRulesOf(context, editable).disabled)
    const flow = context.flowAround(editable)
    const slides = {}
    shown = { editable, unfollow: view.follow(editable, (box) => place(box, flow, slides)) }
  }

  handles.grip.onclick = (event) => {
    if (shown) view.openMenu(shown.editable, event)
    update()
  }
  for (const position of ['before', 'after'] as const) {
    handles[position].onclick = () => {
      if (!shown) return
      const { editable } = shown
      const { x, y, width, height } = handles[position].getBoundingClientRect()
      const start = measure(editable)
      actionsFor(editable)?.offerTypes(position, () => {
        const now = measure(editable)
        return new DOMRect(x + now.x - start.x, y + now.y - start.y, width, height)
      })
    }
  }

  view.root.append(group)
  // Looking for an item's siblings may read more of the page, which is a change in its turn.
  const updateSoon = () => queueMicrotask(() => context.signal.aborted || update())
  state.on('change', updateSoon)
  for (const type of ['change', 'progress'] as const) context.onPage(type, updateSoon)
  updateSoon()
  return (path: EventTarget[]) => (path.includes(handles.grip) ? shown?.editable : undefined)
}
