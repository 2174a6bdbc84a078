import { moveTo, placeNear } from '../geometry/place-near.js'
import { hasArea, intersect, rectFrom, rectsOf, union } from '../geometry/rects.js'
import { visibleArea } from '../geometry/visible-area.js'
import type { Field } from '../page/field.js'
import { h } from './h.js'
import { createLabel } from './label.js'
import type { Ui } from './ui.js'

/** Between the content and the outer edge of its box, in pixels. */
const MARGIN = 3

/** Why a field is drawn. With `slot`, only what plugins mounted is. */
export type Reason = 'slot' | 'flash' | 'hover' | 'focus'

export type Highlight = ReturnType<typeof createHighlight>

function cover(element: HTMLElement, { x, y, width, height }: DOMRect) {
  moveTo(element, x, y)
  element.style.width = `${width}px`
  element.style.height = `${height}px`
}

/** All that is drawn for one editable: a box for each line, its label and its slots. */
export function createHighlight(ui: Ui, field: Field) {
  const label = createLabel(ui, field)
  const areas = { label: label.element, cover: h('div'), below: h('div', { class: 'o-below' }) }
  const element = h('div', { class: 'o-view' }, ...Object.values(areas))
  const boxes: HTMLElement[] = []

  /** The label goes where the first line starts, and what hangs below keeps clear of it. */
  async function place(lines: DOMRect[], rtl: boolean) {
    let taken = union(lines)
    if (!label.element.hidden) {
      const anchor = rectFrom(lines[0]!.left, taken.top, lines[0]!.right, taken.bottom)
      await placeNear(label.element, anchor, { above: true, rtl })
    }
    if (!areas.below.firstChild) return
    if (!label.element.hidden) taken = union([taken, label.element.getBoundingClientRect()])
    await placeNear(areas.below, taken, { rtl })
  }

  /** Reads the layout, and returns the function that draws, so that reads can be batched. */
  function measure(reason: Reason, labelled: boolean) {
    const { targetElement } = field
    const rects = rectsOf(field, ui.page)
    const whole = union(rects)
    const area = visibleArea(targetElement, whole, ui.layer.host)
    const rtl = getComputedStyle(targetElement).direction === 'rtl'
    const lines = rects
      .filter((rect) => hasArea(intersect(rect, area)))
      .map(({ left, top, right, bottom }) =>
        intersect(rectFrom(left - MARGIN, top - MARGIN, right + MARGIN, bottom + MARGIN), area),
      )

    function draw() {
      const count = reason === 'slot' ? 0 : lines.length
      element.className = `o-view o-${reason}${lines.length ? '' : ' o-away'}`
      for (const box of boxes.splice(count)) box.remove()
      while (boxes.length < count) {
        boxes.push(h('div', { class: 'o-box', part: 'highlight' }))
        element.prepend(boxes.at(-1)!)
      }
      boxes.forEach((box, index) => cover(box, lines[index]!))
      cover(areas.cover, whole)
      label.update(labelled)
      if (lines.length) void place(lines, rtl)
    }

    return { draw, shape: JSON.stringify([whole, lines]) }
  }

  return { field, element, areas, label, measure }
}
