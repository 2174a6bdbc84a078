import { lineageOf } from '../page/composed-tree.js'
import { outsideFrames } from './frames.js'
import { hasArea, viewport } from './rects.js'

const TOLERANCE = 1e-4

/**
 * Calls back when an element moves or changes size for any reason, and costs nothing until then.
 * An observer whose root lies just inside the element's box sees its share change with any move.
 */
export function watchMovement(element: Element, onMove: () => void): () => void {
  // An element with `display: contents` has no box to observe.
  const boxed =
    lineageOf(outsideFrames(element)).find((other) => hasArea(other.getBoundingClientRect())) ??
    element
  const { top, right, bottom, left } = boxed.getBoundingClientRect()
  const { width, height } = viewport()
  const fitted = [top, width - right, height - bottom, left]
    .map((inset) => `${-Math.ceil(inset + 1)}px`)
    .join(' ')
  let observer: IntersectionObserver

  function observe(rootMargin: string, share?: number) {
    let first = true
    const threshold = share ? [Math.max(share - TOLERANCE, 0), Math.min(share + TOLERANCE, 1)] : 0
    observer?.disconnect()
    observer = new IntersectionObserver(
      (entries) => {
        const { intersectionRatio, boundingClientRect: box } = entries.at(-1)!
        const moved = Math.hypot(box.top - top, box.left - left, box.right - right) > 0.5
        if (!first || moved) onMove()
        // An element that is clipped away may come back anywhere.
        else if (share === undefined) observe(intersectionRatio ? fitted : '0px', intersectionRatio)
        first = false
      },
      { root: document, rootMargin, threshold },
    )
    observer.observe(boxed)
  }

  observe(fitted)
  return () => observer.disconnect()
}
