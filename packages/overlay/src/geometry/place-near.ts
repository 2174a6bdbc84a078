import { viewport } from './rects.js'

export function moveTo(element: HTMLElement, x: number, y: number): void {
  element.style.left = `${x}px`
  element.style.top = `${y}px`
}

/**
 * Puts a positioned element under a rectangle, or above it, on whichever side has room, and keeps
 * it on screen. Returns where it went.
 */
export function placeNear(
  element: HTMLElement,
  anchor: DOMRect,
  { above = false, rtl = false, gap = 0 } = {},
): DOMRect {
  const { offsetWidth: width, offsetHeight: height } = element
  const screen = viewport()
  const over = anchor.top - gap - height
  const under = anchor.bottom + gap
  const fitting = (above ? [over, under] : [under, over]).find(
    (y) => y >= 0 && y + height <= screen.height,
  )
  const clamp = (value: number, max: number) => Math.max(0, Math.min(value, max))
  const x = clamp(rtl ? anchor.right - width : anchor.left, screen.width - width)
  const y = fitting ?? clamp(above ? anchor.top : under, screen.height - height)
  moveTo(element, x, y)
  return new DOMRect(x, y, width, height)
}
