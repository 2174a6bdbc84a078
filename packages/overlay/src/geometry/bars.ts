import { lineageOf } from '../page/composed-tree.js'
import { hasArea, intersect, rectFrom } from './rects.js'

/** A bar reaches no further than this into the page, in pixels. Probing for one costs a hit test. */
const MAX_BAR = 240

/** A sticky or fixed element under which content passes, at the top or the bottom. */
export interface Bar {
  element: Element
  edge: 'top' | 'bottom'
}

/** Fixed and sticky elements lie over the page instead of within it. */
export function floats(element: Element): boolean {
  return /fixed|sticky/.test(getComputedStyle(element).position)
}

export function withoutBars(area: DOMRect, bars: Bar[]): DOMRect {
  for (const { element, edge } of bars) {
    const cover = element.getBoundingClientRect()
    if (!hasArea(cover)) continue
    const { left, top, right, bottom } = area
    area =
      edge === 'top'
        ? rectFrom(left, Math.max(top, cover.bottom), right, bottom)
        : rectFrom(left, top, right, Math.min(bottom, cover.top))
  }
  return area
}

/**
 * The bars that lie over the element's box in this area. With `ahead`, also those at the area's
 * edges, which it would meet on scrolling.
 */
export function findBars(
  element: Element,
  box: DOMRect,
  area: DOMRect,
  { overlay, ahead }: { overlay: Element; ahead?: boolean },
): Bar[] {
  const bars: Bar[] = []

  function barAt(shown: DOMRect, y: number) {
    const root = element.getRootNode() as Document | ShadowRoot
    const over = lineageOf(root.elementFromPoint(shown.x + shown.width / 2, y) ?? undefined)
    if (over.includes(overlay) || over.includes(element)) return undefined
    const lineage = lineageOf(element)
    const bar = over.find((other) => !lineage.includes(other) && floats(other))
    const covered = bar && intersect(bar.getBoundingClientRect(), shown)
    return covered && covered.width >= shown.width / 2 ? { bar, covered } : undefined
  }

  for (const edge of ['top', 'bottom'] as const) {
    const shown = intersect(box, withoutBars(area, bars))
    if (!hasArea(shown)) break
    const inwards = edge === 'top' ? 1 : -1
    const isNear = Math.abs(shown[edge] - area[edge]) <= MAX_BAR
    let found = isNear ? barAt(shown, shown[edge] + inwards) : undefined
    if (!found && ahead) {
      found = barAt(shown, area[edge] + inwards)
      // It overlaps the element and was not hit there, so it lies beneath.
      if (found && hasArea(found.covered)) continue
    }
    if (found) bars.push({ element: found.bar, edge })
  }
  return bars
}
