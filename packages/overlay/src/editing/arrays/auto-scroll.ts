import { viewport, type Point } from '../../geometry/rects.js'
import { lineageOf } from '../../page/composed-tree.js'

/** How near to an edge the pointer must be, in pixels. */
const EDGE = 48
/** At the very edge, in pixels a millisecond. */
const SPEED = 1

/** From -1 at the start to 1 at the end, and 0 in between the edges. */
function pull(at: number, start: number, end: number): number {
  const edge = Math.min(EDGE, (end - start) / 4)
  const near = (distance: number) => Math.min(Math.max(1 - distance / edge, 0), 1)
  return near(end - at) - near(at - start)
}

/** Gives the function that scrolls the innermost container that can go towards the pointer. */
export function createAutoScroll(element: Element) {
  const page = document.scrollingElement!
  const containers = lineageOf(element)
    .slice(1)
    .filter((other) => other === page || /auto|scroll/.test(getComputedStyle(other).overflow))

  return ({ x, y }: Point, elapsed: number) =>
    containers.some((container) => {
      const box = container === page ? viewport() : container.getBoundingClientRect()
      const { scrollLeft, scrollTop } = container
      container.scrollBy({
        left: pull(x, box.left, box.right) * SPEED * elapsed,
        top: pull(y, box.top, box.bottom) * SPEED * elapsed,
        behavior: 'instant',
      })
      return container.scrollLeft !== scrollLeft || container.scrollTop !== scrollTop
    })
}
