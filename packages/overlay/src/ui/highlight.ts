import { rectsOf } from '../geometry/field-rects.js'
import { cover } from '../geometry/move-to.js'
import { hasArea, intersect, rectFrom, union, viewport } from '../geometry/rects.js'
import { surroundingsOf, type Surroundings } from '../geometry/surroundings.js'
import { isPainted } from '../geometry/visibility.js'
import type { Field } from '../page/field.js'
import { createArranger } from './arrange.js'
import { h } from './elements.js'
import { createLabel } from './label.js'
import type { UiParts } from './parts.js'

/** Between the content and the outer edge of its box, in pixels. */
const MARGIN = 3

/** With this much room above and below a field, in pixels, its label stays on screen. */
const HEADROOM = 40

/** Why a field is drawn. With `slot`, only what plugins mounted is. */
export type Reason = 'slot' | 'flash' | 'hover' | 'focus'

export type Highlight = ReturnType<typeof createHighlight>

/** All that is drawn for one editable: a box for each line, its label and its slots. */
export function createHighlight(parts: UiParts, field: Field) {
  const { state, page, layer } = parts
  const label = createLabel(parts, () => field)
  const areas = { label: label.element, cover: h('div'), below: h('div', { class: 'o-below' }) }
  const element = h('div', {}, ...Object.values(areas))
  let arrange = createArranger(parts, field, areas)
  const boxes: HTMLElement[] = []
  /** What was last laid out, apart from how far down the viewport, and how far that was. */
  let laidOut: { look: string; top: number } | undefined
  /** Found when the field comes into view, and again whenever drawing rests. */
  let surroundings: Surroundings | undefined
  /** The label's size as last filled in, and for what. Scrolling does not fill it in again. */
  let filled: { look: string; occasion: string } | undefined

  function layOut(reason: Reason, whole: DOMRect, lines: DOMRect[]) {
    const count = reason === 'slot' ? 0 : lines.length
    element.className = `o-view o-${reason}${lines.length ? '' : ' o-away'}`
    element.style.transform = ''
    for (const box of boxes.splice(count)) box.remove()
    while (boxes.length < count) {
      boxes.push(h('div', { class: 'o-box', part: 'highlight' }))
      areas.label.before(boxes.at(-1)!)
    }
    boxes.forEach((box, index) => cover(box, lines[index]!))
    if (areas.cover.firstChild) cover(areas.cover, whole)
  }

  /** Reads the layout, and returns the function that draws, so that reads can be batched. */
  function measure(reason: Reason, labelled: boolean, rested: boolean) {
    const rects = isPainted(field.targetElement) ? rectsOf(field, page) : []
    const whole = union(rects)
    if ((rested || !surroundings) && hasArea(intersect(whole, viewport()))) {
      const probe = { overlay: layer.host, ahead: rested && reason !== 'flash' }
      surroundings = surroundingsOf(field.targetElement, whole, probe)
    }
    const area = surroundings?.visibleArea() ?? viewport()
    const lines = rects
      .filter((rect) => hasArea(intersect(rect, area)))
      .map(({ left, top, right, bottom }) =>
        intersect(rectFrom(left - MARGIN, top - MARGIN, right + MARGIN, bottom + MARGIN), area),
      )
    const rtl = Boolean(surroundings?.rtl)
    const { top, bottom } = union(lines)
    const outline = lines.map(({ x, y, width, height }) => [x, y - top, width, height]).join()

    function draw() {
      const slots = [...state.slots].filter((slot) => slot.field === field).length
      const occasion = [reason, labelled, slots, page.version].join()
      if (rested || slots || filled?.occasion !== occasion)
        filled = { look: label.update(labelled), occasion }
      const look = [
        reason,
        filled.look,
        outline,
        (top < HEADROOM || bottom > innerHeight - HEADROOM) && top,
        area.width,
        rtl,
      ].join()
      // Scrolling only slides what is there, which needs no layout and no paint.
      if (look === laidOut?.look && !slots) {
        element.style.transform = `translateY(${top - laidOut.top}px)`
        return
      }
      laidOut = { look, top }
      layOut(reason, whole, lines)
      if (lines.length) arrange(lines, rtl)
    }

    return { draw, shape: [whole.x, whole.y, top, outline].join() }
  }

  return {
    element,
    areas,
    label,
    measure,
    /** Hides it with no layout or paint, until it is moved on or removed. */
    park: () => void (element.style.transform = 'scale(0)'),
    moveOn(next: Field) {
      field = next
      arrange = createArranger(parts, field, areas)
      surroundings = filled = undefined
    },
  }
}
