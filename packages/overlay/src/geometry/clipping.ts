import { lineageOf } from '../page/composed-tree.js'
import { intersect, viewport } from './rects.js'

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
    if (!holds(style, position)) continue
    if (position && clips(ancestor, style)) {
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
    const box = ancestor.getBoundingClientRect()
    const { x, width } = alongX ? box : clip
    const { y, height } = alongY ? box : clip
    clip = intersect(clip, new DOMRect(x, y, width, height))
  }
  return clip
}
