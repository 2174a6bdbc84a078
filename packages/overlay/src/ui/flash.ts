import { onAbort } from '@inkpath/stega-encoder/internal'
import type { VisualEditingController } from '../controller.js'
import { boxOf } from '../geometry/field-rects.js'
import { boxOfElement } from '../geometry/frames.js'
import { hasArea, intersect, viewport } from '../geometry/rects.js'
import { OBSCURITY } from '../geometry/visibility.js'
import type { Field } from '../page/field.js'
import type { Highlights } from './highlights.js'
import type { UiParts } from './parts.js'
import { reveal } from './reveal.js'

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
    const first =
      scroll && fields.find((field) => parts.sight.obscurityOf(field) < OBSCURITY.folded)
    if (first) reveal(parts, first, true)
    const screen = viewport()
    const inView = fields.filter((field) => {
      const box = boxOfElement(field.targetElement)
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
