import { standIns } from '../geometry/field-rects.js'
import { boxOfElement, elementsAt } from '../geometry/frames.js'
import { neighboursOf } from '../geometry/neighbours.js'
import { moveTo } from '../geometry/move-to.js'
import { distanceTo, hasArea, intersect, rectFrom, viewport } from '../geometry/rects.js'
import { clipOf, clippersOf, floats, isRtl } from '../geometry/surroundings.js'
import { isPainted } from '../geometry/visibility.js'
import { watchMovement } from '../geometry/watch-movement.js'
import { lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import { createDrawSchedule } from './draw-schedule.js'
import { h } from './elements.js'
import type { UiParts } from './parts.js'

/** In pixels: a placeholder's height, as in the styles, and its distance from other things. */
const [HEIGHT, GAP] = [22, 6]

const MAX_PLACEHOLDERS = 100

interface Placeholder {
  element: HTMLElement
  width: number
  /** How far it has moved along its line, to keep clear of others. */
  shift: number
  covered: boolean
}

/** Marks the place of each empty field with a button that stands in for its text. */
export function createPlaceholders(parts: UiParts) {
  const { state, page, life, layer, say } = parts
  const container = h('div', { class: 'o-placeholders' })
  const drawn = new Map<Field, Placeholder>()
  const schedule = createDrawSchedule(draw, life.signal)
  let watchers: (() => void)[] = []
  let shape = ''

  const isPicture = ({ element }: Field) => element.localName === 'img'

  /** `undefined` where the site does not render the element. */
  function spotOf(field: Field, { width, shift }: Placeholder): DOMRect | undefined {
    if (!field.element.getClientRects().length) return undefined
    const box = boxOfElement(field.element)
    const inset = isPicture(field) && hasArea(box) ? GAP : 0
    const x = isRtl(field.element) ? box.right - width - inset - shift : box.left + inset + shift
    const y = inset ? box.bottom - HEIGHT - inset : box.top + (box.height - HEIGHT) / 2
    return new DOMRect(x, y, width, HEIGHT)
  }

  /** An element with an edit attribute may be meant to be empty, as one with a background is. */
  function needsOne(field: Field) {
    const isAttribute = !field.parts.length && !parts.empties.adoptionFor(field)
    return !isAttribute || !hasArea(field.element.getBoundingClientRect())
  }

  function add(field: Field) {
    const element = h('button', {
      class: 'o-placeholder',
      part: 'placeholder',
      type: 'button',
      tabindex: '-1',
    })
    const placeholder = { element, width: 0, shift: 0, covered: false }
    element.onmousedown = (event) => event.preventDefault()
    container.append(element)
    drawn.set(field, placeholder)
    standIns.set(field, () =>
      isPicture(field) && hasArea(boxOfElement(field.element))
        ? undefined
        : spotOf(field, placeholder),
    )
    return placeholder
  }

  /** A collapsed element leaves no room, so its placeholder moves past the text that took it. */
  function keepClear(field: Field, placeholder: Placeholder, taken: DOMRect[]) {
    placeholder.shift = 0
    const { top, bottom } = spotOf(field, placeholder)!
    const { width } = viewport()
    const line = rectFrom(0, top + 2, width, bottom - 2)
    const inks = isPicture(field)
      ? []
      : neighboursOf(field.element, line, page).flatMap(({ ink }) => ink)
    const rtl = isRtl(field.element)
    for (;;) {
      const spot = intersect(spotOf(field, placeholder)!, line)
      if (spot.width < placeholder.width - 1) return void (placeholder.shift = 0)
      const other = [...inks, ...taken].find((rect) => hasArea(intersect(rect, spot)))
      if (!other) return
      placeholder.shift += GAP + (rtl ? spot.right - other.left : other.right - spot.left)
    }
  }

  /** The overlay lies above everything, so it must not show through a dialog or a bar. */
  function isCovered(field: Field, spot: DOMRect) {
    const middle = { x: spot.x + spot.width / 2, y: spot.y + HEIGHT / 2 }
    const top = elementsAt(field.element, middle).find((other) => !layer.host.contains(other))
    const own = lineageOf(field.element)
    return lineageOf(top).some((other) => !own.includes(other) && floats(other))
  }

  function draw(rested: boolean) {
    for (const stop of watchers.splice(0)) stop()
    const fields = state.enabled
      ? parts.empties.list().filter(needsOne).slice(0, MAX_PLACEHOLDERS)
      : []
    for (const [field, { element }] of drawn) {
      if (fields.includes(field)) continue
      element.remove()
      drawn.delete(field)
      standIns.delete(field)
    }
    const taken: DOMRect[] = []
    for (const field of fields) {
      const isNew = !drawn.has(field)
      const placeholder = drawn.get(field) ?? add(field)
      const { element } = placeholder
      const { node } = parts.empties.adoptionFor(field)?.reading ?? field
      const title = node ? (parts.titlesOf(node).at(-1) ?? node.path) : say('open')
      const text = say('empty', { title })
      if (element.textContent !== text) {
        element.textContent = text
        placeholder.width = element.offsetWidth
      }
      let spot = isPainted(field.element) && spotOf(field, placeholder)
      const area = spot && clipOf(clippersOf(field.element))
      if (spot && distanceTo([area as DOMRect], { x: spot.x + GAP, y: spot.y + HEIGHT / 2 }))
        spot = false
      if (spot && (rested || isNew)) {
        keepClear(field, placeholder, taken)
        spot = spotOf(field, placeholder)!
        placeholder.covered = isCovered(field, spot)
      }
      const isShown = spot && !placeholder.covered && state.active && !state.exclusiveSlot
      element.style.visibility = isShown ? '' : 'hidden'
      if (!spot) continue
      moveTo(element, spot.x, spot.y)
      taken.push(spot)
    }
    const moved = shape !== (shape = JSON.stringify(taken))
    if (schedule.drew(moved, rested))
      watchers = fields.map(({ element }) => watchMovement(element, redraw))
  }

  function redraw() {
    if (drawn.size || parts.empties.list().length) schedule.request()
  }

  layer.root.prepend(container)
  life.signal.addEventListener('abort', () => watchers.forEach((stop) => stop()))

  return {
    redraw,
    ownerOf: (target: Element | undefined) =>
      [...drawn].find(([, { element }]) => element === target)?.[0],
  }
}
