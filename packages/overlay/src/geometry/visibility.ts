// Having a box is not being seen: a slide may be faded out or pushed aside, a panel folded. And
// only some containers may be scrolled, because a script that moves the others would lose count.

import { closest, lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import { boxOf, faceOf } from './field-rects.js'
import { boxOfElement } from './frames.js'
import { hasArea, intersect, viewport } from './rects.js'
import { clippersOf } from './surroundings.js'

/** How far a field is from being seen. The less, the better a copy stands for its field. */
export const OBSCURITY = { partly: 0.1, folded: 0.3, hidden: 0.6, absent: 1 }

const FOLDED = 'details:not([open])>:not(summary),[hidden=until-found]'

/** Whether the element is painted: not folded away, invisible or faded out. */
export function isPainted(element: Element): boolean {
  const face = faceOf(element)
  // A styled control is often a transparent native one, laid over its picture.
  const opacityProperty = !face.matches('input,select')
  if (face.checkVisibility?.({ opacityProperty, visibilityProperty: true }) ?? true) return true
  const parent = getComputedStyle(face).display === 'contents' && lineageOf(face)[1]
  return Boolean(parent && isPainted(parent))
}

/** Opens what the browser's own search would open to show this element. */
export function unfold(element: Element): void {
  const lineage = lineageOf(element)
  for (const [index, folded] of lineage.entries()) {
    if (!folded.matches(FOLDED)) continue
    if (folded.getAttribute('hidden') === 'until-found') {
      folded.dispatchEvent(new Event('beforematch', { bubbles: true }))
      folded.removeAttribute('hidden')
    } else (folded.parentElement ?? lineage[index + 1])!.setAttribute('open', '')
  }
}

/** Some smooth scrollers pin a box over the window, and slide its content as the page scrolls. */
export function followsPage(element: Element): boolean {
  const { scrollHeight, clientHeight } = document.scrollingElement ?? document.documentElement
  const { position, overflowY } = getComputedStyle(element)
  const fills = element.clientHeight >= clientHeight && scrollHeight > clientHeight
  const isAsLong = (element.firstElementChild?.clientHeight ?? 0) > 0.8 * scrollHeight
  return position === 'fixed' && overflowY === 'hidden' && fills && isAsLong
}

/** Along which axes the editor could scroll this element. */
export function scrollAxesOf(element: Element): { x: boolean; y: boolean } {
  const { body, documentElement, scrollingElement } = element.ownerDocument
  const isPage = element === scrollingElement
  let style = getComputedStyle(isPage ? documentElement : element)
  // The viewport takes the body's overflow, unless the root has one of its own.
  if (isPage && body && style.overflow === 'visible') style = getComputedStyle(body)
  const scrolls = (overflow: string) =>
    /auto|scroll/.test(overflow) || (isPage && overflow === 'visible')
  return {
    x: scrolls(style.overflowX) && element.scrollWidth > element.clientWidth,
    y: scrolls(style.overflowY) && element.scrollHeight > element.clientHeight,
  }
}

/** How much of a box, from 0 to 1, the editor could bring into view by scrolling. */
function reachableShare(element: Element, box: DOMRect): number {
  let share = 1

  function passThrough(frame: DOMRect, free: { x: boolean; y: boolean }) {
    const { x, width } = free.x ? frame : box
    const { y, height } = free.y ? frame : box
    const moved = new DOMRect(x, y, width, height)
    box = intersect(moved, frame)
    const fitting = Math.min(width, frame.width) * Math.min(height, frame.height)
    share *= (box.width * box.height) / fitting || 0
  }

  for (const { ancestor, alongX, alongY } of clippersOf(element)) {
    const framed = (ancestor as HTMLIFrameElement).contentDocument?.scrollingElement
    const axes = scrollAxesOf(framed ?? ancestor)
    const edges = boxOfElement(ancestor)
    const { x, width } = alongX ? edges : box
    const { y, height } = alongY ? edges : box
    passThrough(new DOMRect(x, y, width, height), { x: axes.x, y: axes.y || followsPage(ancestor) })
  }
  passThrough(viewport(), scrollAxesOf(document.scrollingElement ?? document.documentElement))
  return share
}

export function obscurityOf(field: Field, page: PageIndex): number {
  const element = faceOf(field.targetElement)
  // Libraries hide their copies from screen readers, which tells the original among the unseen.
  const copy = closest(element, '[aria-hidden=true],[inert]') ? 0.05 : 0
  if (closest(element, FOLDED)) return OBSCURITY.folded + copy
  const box = boxOf(field, page)
  if (!hasArea(box)) return OBSCURITY.absent
  const share = isPainted(element) && box.width * box.height > 1 ? reachableShare(element, box) : 0
  if (share > 0.9) return 0
  return (share > 0.02 ? OBSCURITY.partly : OBSCURITY.hidden) + copy
}
