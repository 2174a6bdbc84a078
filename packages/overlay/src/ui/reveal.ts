import { hasArea, intersect, rectsOf, union } from '../geometry/rects.js'
import { visibleArea } from '../geometry/visible-area.js'
import { descendantsOf, lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import type { Ui } from './ui.js'

/** An element with `display: contents` cannot be scrolled to, but what is in or around it can. */
function withBox(element: Element): Element | undefined {
  const hasBox = (candidate: Element) => candidate.getClientRects().length > 0
  if (hasBox(element)) return element
  return [...descendantsOf(element), ...lineageOf(element)].find(hasBox)
}

/** Scrolls a field into view, unless it is there. */
export function reveal({ page, layer }: Ui, field: Field, instantly?: boolean): void {
  const box = union(rectsOf(field, page))
  const area = visibleArea(field.targetElement, box, layer.host)
  const shown = intersect(box, area)
  const inView = hasArea(shown) && shown.height >= Math.min(box.height, area.height / 2) - 1
  if (inView || !hasArea(box)) return
  withBox(field.targetElement)?.scrollIntoView({
    behavior: instantly || matchMedia('(prefers-reduced-motion)').matches ? 'instant' : 'smooth',
    block: box.height > innerHeight ? 'start' : 'center',
  })
}
