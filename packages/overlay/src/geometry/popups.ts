// A dropdown, a hover panel or a tooltip seldom has a role that says so. It is known by where it
// lies, or by the control that has opened it.

import { hasArea, intersect } from './rects.js'
import { isPainted } from './visibility.js'

const EXPANDED = '[aria-expanded=true]'

export const floatsFreely = (element: Element) =>
  /absolute|fixed/.test(getComputedStyle(element).position)

function hangsOut(element: Element, parent: Element) {
  const box = element.getBoundingClientRect()
  const around = parent.getBoundingClientRect()
  const within = intersect(box, around)
  // A slide may lie outside its track too, but that track is moved.
  const isOpener = hasArea(around) && getComputedStyle(parent).transform === 'none'
  return isOpener && within.width * within.height < (box.width * box.height) / 4
}

function isPopup(element: Element, parent: Element) {
  if (element.role === 'tooltip') return true
  const floats = floatsFreely(element)
  // What unfolds in the page's flow is an accordion, except in a navigation.
  if (element.id && (floats || element.closest('nav,[role=navigation]'))) {
    const control = `${EXPANDED}[aria-controls~="${CSS.escape(element.id)}"]`
    if (document.querySelector(control)) return true
  }
  if (!floats) return false
  if (parent.matches(EXPANDED) || element.previousElementSibling?.matches(EXPANDED)) return true
  const { position } = getComputedStyle(element)
  return position === 'absolute' && parent !== document.body && hangsOut(element, parent)
}

/** The innermost open popup around an element of the page's own tree. */
export function popupAround(content: Element): Element | undefined {
  if (content.getRootNode() !== document) return undefined
  for (let element = content.parentElement; element?.parentElement; element = element.parentElement)
    if (isPopup(element, element.parentElement)) return isPainted(element) ? element : undefined
}
