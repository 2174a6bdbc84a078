import { hasArea, intersect, rectsOf, union, viewport } from '../geometry/rects.js'
import type { Overlay } from '../overlay.js'
import { reveal } from '../page/focus-tracker.js'

const DURATION = 1400

/** More boxes than this on one screen tell nobody anything, and take long to draw. */
const MAX_BOXES = 300

const STYLES =
  '.o-flash>.o-box{border-width:1px;background:color-mix(in srgb,var(--_accent) 14%,#0000)}' +
  `@media(prefers-reduced-motion:no-preference){.o-flash>.o-box{animation:o-flash ${DURATION}ms both}}` +
  '@keyframes o-flash{0%,to{opacity:0}10%,65%{opacity:1}}'

const endings = new WeakMap<Overlay, () => void>()

/** Outlines every editable in view for a moment, or those of one document. */
export function flash(overlay: Overlay, { id, scroll }: { id?: string; scroll?: boolean } = {}) {
  const { page, signal, highlights } = overlay
  if (endings.has(overlay)) endings.get(overlay)!()
  else overlay.layer.addStyles(STYLES)
  // The boxes of an earlier flash go first, so that the animation starts again.
  highlights.draw()

  page.discoverAll()
  const fields = page.list().filter(({ node }) => id === undefined || node?.id === id)
  const first = scroll && fields.find((field) => rectsOf(field, page).length)
  if (first) reveal(overlay, first, 'instant')
  const screen = viewport()
  overlay.flashing = fields
    .filter((field) => {
      const box = field.targetElement.getBoundingClientRect()
      return hasArea(intersect(hasArea(box) ? box : union(rectsOf(field, page)), screen))
    })
    .slice(0, MAX_BOXES)
  highlights.redraw()

  function end() {
    clearTimeout(timer)
    signal.removeEventListener('abort', end)
    overlay.flashing = []
    highlights.redraw()
  }
  const timer = setTimeout(end, DURATION)
  signal.addEventListener('abort', end)
  endings.set(overlay, end)
}
