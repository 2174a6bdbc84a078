import { findBars, withoutBars } from './bars.js'
import { clipOf, clippersOf } from './clipping.js'

export type Surroundings = ReturnType<typeof surroundingsOf>

export function isRtl(element: Element): boolean {
  return getComputedStyle(element).direction === 'rtl'
}

/**
 * What clips or covers an element. Finding that out takes styles and hit tests, and a hit test
 * makes the browser prepare to paint the whole page. Measuring it again takes only boxes.
 */
export function surroundingsOf(
  element: Element,
  box: DOMRect,
  probe: { overlay: Element; ahead?: boolean },
) {
  const clippers = clippersOf(element)
  const bars = findBars(element, box, clipOf(clippers), probe)
  return {
    rtl: isRtl(element),
    /** Where the element could be seen now. */
    visibleArea: () => withoutBars(clipOf(clippers), bars),
  }
}
