import { lineageOf } from '../page/composed-tree.js'
import { boxOfElement, pointFor } from './frames.js'
import { hasArea, intersect, rectFrom, viewport } from './rects.js'

/** An absolute or fixed element is not clipped by the ancestors that it is not placed within. */
function holds(style: CSSStyleDeclaration, position: string): boolean {
  if (position !== 'absolute' && position !== 'fixed') return true
  return (position === 'absolute' && style.position !== 'static') || style.transform !== 'none'
}

export function clips(element: Element, style: CSSStyleDeclaration): boolean {
  const { body, documentElement } = element.ownerDocument
  if (element === documentElement) return false
  if (style.overflow === 'visible' || /^(inline|contents)$/.test(style.display)) return false
  // The body's overflow belongs to the viewport, unless the root has one of its own.
  return element !== body || getComputedStyle(documentElement).overflow !== 'visible'
}

/** An ancestor that cuts content off, and along which axes. */
export interface Clipper {
  ancestor: Element
  alongX: boolean
  alongY: boolean
}

export function clippersOf(element: Element): Clipper[] {
  const clippers = []
  let position = ''
  for (const ancestor of lineageOf(element).slice(0, -1)) {
    const style = getComputedStyle(ancestor)
    if (position && ancestor.localName === 'iframe')
      clippers.push({ ancestor, alongX: true, alongY: true })
    else if (!holds(style, position)) continue
    else if (position && clips(ancestor, style)) {
      const [alongX, alongY] = [style.overflowX !== 'visible', style.overflowY !== 'visible']
      clippers.push({ ancestor, alongX, alongY })
    }
    position = style.position
    if (position !== 'static' && ancestor.matches(':modal,:popover-open')) break
  }
  return clippers
}

/** The part of the viewport that these ancestors leave. */
export function clipOf(clippers: Clipper[]): DOMRect {
  let clip = viewport()
  for (const { ancestor, alongX, alongY } of clippers) {
    const box = boxOfElement(ancestor)
    const { x, width } = alongX ? box : clip
    const { y, height } = alongY ? box : clip
    clip = intersect(clip, new DOMRect(x, y, width, height))
  }
  return clip
}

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

function withoutBars(area: DOMRect, bars: Bar[]): DOMRect {
  for (const { element, edge } of bars) {
    const cover = boxOfElement(element)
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
function findBars(
  element: Element,
  box: DOMRect,
  area: DOMRect,
  { overlay, ahead }: { overlay: Element; ahead?: boolean },
): Bar[] {
  const bars: Bar[] = []

  function barAt(shown: DOMRect, y: number) {
    const root = element.getRootNode() as Document | ShadowRoot
    const point = pointFor(element, { x: shown.x + shown.width / 2, y })
    const over = lineageOf(root.elementFromPoint(point.x, point.y) ?? undefined)
    if (over.includes(overlay) || over.includes(element)) return undefined
    const lineage = lineageOf(element)
    const bar = over.find((other) => !lineage.includes(other) && floats(other))
    const covered = bar && intersect(boxOfElement(bar), shown)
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
