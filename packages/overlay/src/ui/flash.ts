import { boxOf, rectsOf } from '../geometry/field-rects.js'
import { hasArea, intersect, viewport } from '../geometry/rects.js'
import { reveal } from './reveal.js'
import { FLASH_DURATION } from './styles.js'
import type { Ui } from './ui.js'

/** More boxes than this on one screen tell nobody anything, and take long to draw. */
const MAX_BOXES = 300

export interface FlashOptions {
  id?: string
  scroll?: boolean
}

const endings = new WeakMap<Ui, () => void>()

/** Outlines every editable in view for a moment, or those of one document. */
export function flash(ui: Ui, options: FlashOptions = {}) {
  ui.page.discoverAll()
  ui.page.whenRead(() => startFlash(ui, options))
}

function startFlash(ui: Ui, { id, scroll }: FlashOptions) {
  const { page, signal, highlights } = ui
  endings.get(ui)?.()
  // The boxes of an earlier flash go first, so that the animation starts again.
  highlights.draw()

  const fields = page.list().filter(({ node }) => id === undefined || node?.id === id)
  const first = scroll && fields.find((field) => rectsOf(field, page).length)
  if (first) reveal(ui, first, true)
  const screen = viewport()
  ui.flashing = fields
    .filter((field) => {
      const box = field.targetElement.getBoundingClientRect()
      return hasArea(intersect(hasArea(box) ? box : boxOf(field, page), screen))
    })
    .slice(0, MAX_BOXES)
  highlights.redraw()

  function end() {
    clearTimeout(timer)
    signal.removeEventListener('abort', end)
    ui.flashing = []
    highlights.redraw()
  }
  const timer = setTimeout(end, FLASH_DURATION)
  signal.addEventListener('abort', end)
  endings.set(ui, end)
}
