import { lineageOf } from '../page/composed-tree.js'
import { hasArea, intersect, rectFrom, viewport } from './rects.js'

/** A bar reaches no further than this into the page, in pixels. Probing for one costs a hit test. */
const MAX_BAR = 240

/** Fixed and sticky elements lie over the page instead of within it. */
export function floats(element: Element): boolean {
  return /fixed|sticky/.test(getComputedStyle(element).position)
}

/** An absolute or fixed element is not clipped by the ancestors that it is not placed within. */
function holds(style: CSSStyleDeclaration, position: string): boolean {
  if (position !== 'absolute' && position !== 'fixed') return true
  return (position === 'absolute' && style.position !== 'static') || style.transform !== 'none'
}

export function clips(element: Element, style: CSSStyleDeclaration): boolean {
  if (style.overflow === 'visible' || /^(inline|contents)$/.test(style.display)) return false
  // The body's overflow belongs to the viewport, unless the root has one of its own.
  return (
    element !== document.body || getComputedStyle(element.parentElement!).overflow !== 'visible'
  )
}

/** The part of the viewport that the element's scrolling and clipping ancestors leave to it. */
export function clipOf(element: Element, clip = viewport()): DOMRect {
  let position = ''
  for (const ancestor of lineageOf(element).slice(0, -1)) {
    const style = getComputedStyle(ancestor)
    if (!holds(style, position)) continue
    if (position && clips(ancestor, style)) {
      const box = ancestor.getBoundingClientRect()
      const { x, width } = style.overflowX === 'visible' ? clip : box
      const { y, height } = style.overflowY === 'visible' ? clip : box
      clip = intersect(clip, new DOMRect(x, y, width, height))
    }
    position = style.position
    if (position !== 'static' && ancestor.matches(':modal,:popover-open')) break
  }
  return clip
}

/** The clip, less any sticky or fixed bar that lies over the top or bottom of the element's box. */
function withoutBars(element: Element, box: DOMRect, area: DOMRect, overlay: Element): DOMRect {
  const lineage = lineageOf(element)
  for (const edge of ['top', 'bottom'] as const) {
    const shown = intersect(box, area)
    if (!hasArea(shown)) break
    if (Math.abs(shown[edge] - area[edge]) > MAX_BAR) continue
    const y = shown[edge] + (edge === 'top' ? 1 : -1)
    const root = element.getRootNode() as Document | ShadowRoot
    const hit = root.elementFromPoint(shown.x + shown.width / 2, y) ?? undefined
    const over = lineageOf(hit)
    if (over.includes(overlay) || over.includes(element)) continue
    const bar = over.find((other) => !lineage.includes(other) && floats(other))
    const cover = bar?.getBoundingClientRect()
    if (!cover || intersect(cover, shown).width < shown.width / 2) continue
    area = intersect(
      area,
      edge === 'top'
        ? rectFrom(area.left, cover.bottom, area.right, area.bottom)
        : rectFrom(area.left, area.top, area.right, cover.top),
    )
  }
  return area
}

const probed = /* @__PURE__ */ new WeakMap<Element, { place: string; area: DOMRect }>()

/**
 * Where the element's box can be seen. A hit test makes the browser prepare to paint the whole
 * page, so with `mayReuse` an element that has not moved keeps the bars that it had.
 */
export function visibleArea(
  element: Element,
  box: DOMRect,
  overlay: Element,
  mayReuse = false,
): DOMRect {
  const screen = viewport()
  if (!hasArea(intersect(box, screen))) return screen
  const clip = clipOf(element, screen)
  const place = JSON.stringify([box, clip])
  const last = probed.get(element)
  if (mayReuse && last?.place === place) return last.area
  const area = withoutBars(element, box, clip, overlay)
  probed.set(element, { place, area })
  return area
}
