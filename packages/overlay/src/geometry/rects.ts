import type { Point } from './text-rects.js'

export { distanceTo, type Point } from './text-rects.js'

export function rectFrom(left: number, top: number, right: number, bottom: number): DOMRect {
  return new DOMRect(left, top, Math.max(0, right - left), Math.max(0, bottom - top))
}

export function hasArea(rect: DOMRect): boolean {
  return rect.width > 0 && rect.height > 0
}

export function contains(rect: DOMRect, { x, y }: Point): boolean {
  return y >= rect.top && y <= rect.bottom && x >= rect.left && x <= rect.right
}

export function union(rects: DOMRect[]): DOMRect {
  if (rects.length < 2) return rects[0] ?? new DOMRect()
  return rects.reduce((a, b) =>
    rectFrom(
      Math.min(a.left, b.left),
      Math.min(a.top, b.top),
      Math.max(a.right, b.right),
      Math.max(a.bottom, b.bottom),
    ),
  )
}

export function intersect(a: DOMRect, b: DOMRect): DOMRect {
  return rectFrom(
    Math.max(a.left, b.left),
    Math.max(a.top, b.top),
    Math.min(a.right, b.right),
    Math.min(a.bottom, b.bottom),
  )
}

/** Without the scroll bars. */
export function viewport(): DOMRect {
  const { clientWidth, clientHeight } = document.scrollingElement ?? document.documentElement
  return new DOMRect(0, 0, clientWidth, clientHeight)
}
