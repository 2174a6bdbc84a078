import { onAbort } from '@inkpath/stega-encoder/internal'
import type { VisualEditingController } from '../controller.js'
import { boxOf, rectsOf } from '../geometry/field-rects.js'
import { hasArea, intersect, viewport } from '../geometry/rects.js'
import { clips, surroundingsOf } from '../geometry/surroundings.js'
import { lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import type { Highlights } from './highlights.js'
import type { UiParts } from './parts.js'

/** How far to scroll along one axis: to the middle, or near the start if it does not fit. */
function distance(start: number, size: number, frameStart: number, frameSize: number): number {
  return start - frameStart - Math.max((frameSize - size) / 2, size > frameSize ? frameSize / 8 : 0)
}

/**
 * Scrolls a field into view, unless it is there. `scrollIntoView` would also scroll the studio
 * around the frame, and knows neither a part of a text nor `display: contents`.
 */
export function reveal(
  { page, layer }: Pick<UiParts, 'page' | 'layer'>,
  field: Field,
  instantly?: boolean,
): void {
  const box = DOMRect.fromRect(boxOf(field, page))
  const surroundings = surroundingsOf(field.targetElement, box, { overlay: layer.host })
  const shown = intersect(box, surroundings.visibleArea())
  const inView = hasArea(shown) && shown.height >= Math.min(box.height, innerHeight / 2) - 1
  if (inView || !hasArea(box)) return
  const still = instantly || matchMedia('(prefers-reduced-motion)').matches

  for (const element of lineageOf(field.targetElement)) {
    const style = getComputedStyle(element)
    const isPage = element === document.scrollingElement
    const overflows =
      element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth
    const scrolls = element !== field.targetElement && overflows && clips(element, style)
    if (isPage || scrolls) {
      const frame = isPage ? viewport() : element.getBoundingClientRect()
      const { scrollTop, scrollHeight, clientHeight } = element
      const wanted = distance(box.y, box.height, frame.y, frame.height)
      const top = Math.max(-scrollTop, Math.min(wanted, scrollHeight - clientHeight - scrollTop))
      const aside = box.left < frame.left || box.right > frame.right
      const left = aside ? distance(box.x, box.width, frame.x, frame.width) : 0
      element.scrollBy({ top, left, behavior: still ? 'instant' : 'smooth' })
      box.x -= left
      box.y -= top
    }
    if (style.position === 'fixed') break
  }
}

/** In milliseconds: as long as the animation `o-flash`. */
const DURATION = 1400

/** More boxes than this on one screen tell nobody anything, and take long to draw. */
const MAX_BOXES = 300

/** Gives the function that outlines every editable in view for a moment, or those of one document. */
export function createFlash(
  parts: UiParts,
  highlights: Highlights,
): VisualEditingController['flash'] {
  const { page, scene, life } = parts
  let timer: ReturnType<typeof setTimeout> | undefined

  function show(fields: Field[] = []) {
    clearTimeout(timer)
    scene.flashing = fields
    highlights.redraw()
  }

  function start(id?: string, scroll?: boolean) {
    // The boxes of an earlier flash go first, so that the animation starts again.
    show()
    highlights.draw()
    const fields = page.list().filter(({ node }) => id === undefined || node?.id === id)
    const first = scroll && fields.find((field) => rectsOf(field, page).length)
    if (first) reveal(parts, first, true)
    const screen = viewport()
    const inView = fields.filter((field) => {
      const box = field.targetElement.getBoundingClientRect()
      return hasArea(intersect(hasArea(box) ? box : boxOf(field, page), screen))
    })
    show(inView.slice(0, MAX_BOXES))
    timer = setTimeout(() => show(), DURATION)
  }

  onAbort(life.signal, () => clearTimeout(timer))
  return ({ id, scroll } = {}) => {
    page.discoverAll()
    page.whenRead(() => start(id, scroll))
  }
}
