// Finds what lies near a place on the page from boxes alone, with no hit test and without reading
// a mark, so that its cost does not grow with the page.

import { IGNORE_ATTRIBUTE, INFO_ATTRIBUTES } from '../page/attributes.js'
import { lineageOf } from '../page/composed-tree.js'
import type { PageIndex } from '../page/page-index.js'
import { boxOfElement, inPage } from './frames.js'
import { hasArea, intersect } from './rects.js'
import { isPainted } from './visibility.js'

/** A longer list of siblings is taken to run down the page, and is searched by halves. */
const MAX_SIBLINGS = 48

/** How many of such a list are looked at: more than a grid has in a row. */
const NEIGHBOURS = 16

export function childrenNear(parent: Element, y: number): Element[] {
  const slotted = (parent as HTMLSlotElement).assignedElements?.() ?? []
  const children = slotted.length ? slotted : (parent.shadowRoot ?? parent).children
  let [start, end] = [0, children.length]
  while (children.length > MAX_SIBLINGS && end - start > NEIGHBOURS) {
    const quarter = (end - start) >> 2
    if (boxOfElement(children[start + 2 * quarter]!).top > y) end -= quarter
    else start += quarter
  }
  return Array.prototype.slice.call(children, start, end)
}

const OPENING = '\u200b'.repeat(4)

const PICTURE = 'img,svg,video,canvas,iframe,input,select,textarea'

/** What an editor aims at in an element: its picture, or the lines of its own text. */
export function inkOf(element: Element): DOMRect[] {
  if (element.matches(PICTURE)) return [boxOfElement(element)]
  const range = new Range()
  const rects = []
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeType !== Node.TEXT_NODE && !/^(SPAN|A|B|I|EM|STRONG)$/.test(node.nodeName))
      continue
    range.selectNodeContents(node)
    rects.push(...range.getClientRects())
  }
  return inPage(rects, element)
}

function looksEditable(element: Element, page: PageIndex): boolean {
  if (page.known.has(element)) return true
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeValue?.includes(OPENING)) return true
  }
  const alt = element.getAttribute('alt')
  return alt?.includes(OPENING) || INFO_ATTRIBUTES.some((name) => element.hasAttribute(name))
}

export interface Neighbour {
  box: DOMRect
  ink: DOMRect[]
}

/** The other editables in an area: those within the element and beside it, not those around it. */
export function neighboursOf(own: Element, area: DOMRect, page: PageIndex): Neighbour[] {
  const found: Neighbour[] = []

  function searchWithin(parent: Element) {
    const ends = new Set([...childrenNear(parent, area.top), ...childrenNear(parent, area.bottom)])
    ends.forEach(search)
  }

  /** Tells whether the element is level with the area. */
  function search(element: Element): boolean {
    const box = boxOfElement(element)
    const isBoxed = hasArea(box)
    if (isBoxed && !hasArea(intersect(box, area)))
      return box.bottom > area.top && box.top < area.bottom
    if (element.hasAttribute(IGNORE_ATTRIBUTE) || !isPainted(element)) return true
    if (isBoxed && looksEditable(element, page)) found.push({ box, ink: inkOf(element) })
    if (element.firstElementChild || element.shadowRoot) searchWithin(element)
    return true
  }

  if (own.firstElementChild) searchWithin(own)
  for (const scope of lineageOf(own)) {
    const { top, bottom, left, right } = boxOfElement(scope)
    if (top <= area.top && bottom >= area.bottom && left <= area.left && right >= area.right) break
    for (const side of ['previousElementSibling', 'nextElementSibling'] as const) {
      let sibling = scope[side]
      for (let count = 0; sibling && count < NEIGHBOURS && search(sibling); count++)
        sibling = sibling[side]
    }
  }
  return found
}
