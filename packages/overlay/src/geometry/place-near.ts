import { computePosition, flip, offset, shift } from '@floating-ui/dom'
import { moveTo } from './move-to.js'

/**
 * Puts a positioned element under a rectangle, or above it, on whichever side has room, and keeps
 * it on screen. It is in place before the next paint.
 */
export async function placeNear(
  element: HTMLElement,
  anchor: DOMRect,
  { above = false, rtl, gap = 0 }: { above?: boolean; rtl?: boolean; gap?: number } = {},
): Promise<void> {
  if (rtl !== undefined) element.dir = rtl ? 'rtl' : 'ltr'
  // Nothing clips the top layer but the viewport.
  const boundary: Element[] = []
  const { x, y } = await computePosition({ getBoundingClientRect: () => anchor }, element, {
    placement: above ? 'top-start' : 'bottom-start',
    strategy: 'fixed',
    middleware: [
      offset(gap),
      flip({
        boundary,
        crossAxis: false,
        flipAlignment: false,
        fallbackStrategy: 'initialPlacement',
      }),
      shift({ boundary, crossAxis: true }),
    ],
  })
  moveTo(element, x, y)
}
