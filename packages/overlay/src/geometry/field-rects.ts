import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import { inPage } from './frames.js'
import { hasArea, intersect, union } from './rects.js'
import { textRectsOf } from './text-rects.js'

/** Where the placeholder of an empty field lies, which stands in for its text. */
export const standIns = /* @__PURE__ */ new WeakMap<Field, () => DOMRect | undefined>()

/** The options of a closed `<select>` have no box. It shows the chosen one in its own. */
export function faceOf(element: Element): Element {
  const isChosen = element.localName === 'option' && (element as HTMLOptionElement).selected
  return (isChosen && !element.getClientRects().length && element.closest('select')) || element
}

function rectsOfElement(element: Element): DOMRect[] {
  const rects = [...element.getClientRects()]
  const { display } = getComputedStyle(element)
  // These have no box, or one that is only as tall as a line whatever they hold.
  if (display === 'contents' || (display === 'inline' && 'offsetTop' in element)) {
    const range = new Range()
    range.selectNodeContents(element.shadowRoot ?? element)
    rects.push(...range.getClientRects())
  }
  return rects
}

/** An editable's boxes in the viewport, one for each line of inline content. */
export function rectsOf(field: Field, page: PageIndex): DOMRect[] {
  const standIn = standIns.get(field)?.()
  if (standIn) return [standIn]
  const targetElement = faceOf(field.targetElement)
  const shared = page.fieldsOf(targetElement).length > 1 || targetElement.localName === 'body'
  const text = shared ? textRectsOf(field).filter(hasArea) : []
  const lines: DOMRect[] = []
  for (const rect of text.length ? text : rectsOfElement(targetElement).filter(hasArea)) {
    const line = lines.findIndex(
      (other) =>
        intersect(other, new DOMRect(other.x, rect.y, 1, rect.height)).height >
        Math.min(other.height, rect.height) / 2,
    )
    if (line < 0) lines.push(rect)
    else lines[line] = union([lines[line]!, rect])
  }
  return inPage(lines, targetElement)
}

/** The one box around all of an editable. */
export function boxOf(field: Field, page: PageIndex): DOMRect {
  return union(rectsOf(field, page))
}
