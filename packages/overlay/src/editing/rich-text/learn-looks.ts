// The editor draws rich text with the site's own elements. It finds them by their text, so it needs
// no marks and no knowledge of the site's renderer: a block is the element that holds the same
// characters, white space aside, and an object is whatever stands between its neighbours.

import { stegaClean } from '@inkpath/stega-encoder'
import type { RichTextMark, RichTextNode } from '../formats/format.js'
import { kindOf, Looks } from './looks.js'

const NOT_DRAWN = 'script,style,template,link'
const MARK_TAGS: Partial<Record<RichTextMark['type'], string>> = {
  link: 'a',
  bold: 'strong,b',
  italic: 'em,i',
  underline: 'u',
  strike: 's,del,strike',
  code: 'code',
}
const MARK_TAG = Object.values(MARK_TAGS).join()

const squeeze = (text = '') => stegaClean(text).replace(/\s/g, '')
const isKept = ({ type }: RichTextNode) => type === 'object' || type === 'inline'
const leavesOf = (node: RichTextNode): RichTextNode[] => node.content?.flatMap(leavesOf) ?? [node]
const runsOf = (node: RichTextNode) => leavesOf(node).filter(({ text }) => squeeze(text))
const holdsText = (node: RichTextNode) =>
  !node.content?.some(({ type }) => !/^(text|break|inline)$/.test(type))

/** The text nodes in which each run starts and ends. */
type Places = Map<RichTextNode, { first: Text; last: Text }>

/** Finds a block's runs in an element. An object in the block may stand for any text. */
function findRuns(block: RichTextNode, element: Element): Places | undefined {
  const holders: { holder: Text; end: number }[] = []
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
  let shown = ''
  while (walker.nextNode()) {
    const holder = walker.currentNode as Text
    if (!holder.parentElement!.matches(NOT_DRAWN)) shown += squeeze(holder.data)
    holders.push({ holder, end: shown.length })
  }
  const holderAt = (index: number) => holders.find(({ end }) => end > index)!.holder

  const stretches: RichTextNode[][] = [[]]
  for (const leaf of leavesOf(block)) {
    if (isKept(leaf)) stretches.push([])
    else if (squeeze(leaf.text)) stretches.at(-1)!.push(leaf)
  }
  const places: Places = new Map()
  let position = 0
  for (const [index, runs] of stretches.entries()) {
    const wanted = runs.map(({ text }) => squeeze(text)).join('')
    const isLast = index === stretches.length - 1
    const start = !index
      ? 0
      : isLast
        ? shown.length - wanted.length
        : shown.indexOf(wanted, position)
    if (start < position || !shown.startsWith(wanted, start)) return undefined
    position = start
    for (const run of runs) {
      const first = holderAt(position)
      position += squeeze(run.text).length
      places.set(run, { first, last: holderAt(position - 1) })
    }
  }
  return position === shown.length ? places : undefined
}

/** The elements around a node that are not also around `outer`, outermost first. */
function wrappersOf(node: Node, outer: Element): Element[] {
  const wrappers = []
  for (let step = node.parentElement; step && !step.contains(outer); step = step.parentElement) {
    wrappers.unshift(step)
  }
  return wrappers
}

/** Gives each mark the element of its usual tag. The other elements go to the other marks in turn. */
function learnMarks(looks: Looks, run: RichTextNode, wrappers: Element[]) {
  const left = new Set(wrappers)
  const unplaced = (run.marks ?? []).filter((mark) => {
    const element = [...left].find(
      (one) => MARK_TAGS[mark.type] && one.matches(MARK_TAGS[mark.type]!),
    )
    if (element) looks.learned.set(mark, looks.addWrappers(kindOf(mark), [element]))
    return !element || !left.delete(element)
  })
  const others = [...left]
  for (const mark of unplaced) {
    const own = others.splice(0, mark === unplaced.at(-1) ? Infinity : 1)
    looks.learned.set(mark, looks.addWrappers(kindOf(mark), own, own.length > 0))
  }
  if (others.length) looks.aroundText.set(run, looks.addWrappers('text', others, false))
}

function learnText(looks: Looks, { content = [] }: RichTextNode, holder: Element, places: Places) {
  const children: Node[] = [...holder.childNodes]
  const indexOf = (text: Text) => children.findIndex((child) => child.contains(text))
  let waiting: RichTextNode[] = []
  let from = 0

  function learnObjects(to?: number) {
    const between = children
      .slice(from, to)
      .filter((node) =>
        node instanceof Element ? !node.matches('br') : node instanceof Text && squeeze(node.data),
      )
    if (between.length) shareOut(looks, waiting, between)
    waiting = []
  }

  for (const leaf of content) {
    const place = places.get(leaf)
    if (leaf.type === 'inline') waiting.push(leaf)
    if (!place) continue
    learnObjects(indexOf(place.first))
    from = indexOf(place.last) + 1
    learnMarks(looks, leaf, wrappersOf(place.first, holder))
  }
  learnObjects()
}

/** One each where the numbers agree. Otherwise the first object is shown as all of them. */
function shareOut(looks: Looks, objects: RichTextNode[], drawn: Node[]) {
  for (const [index, object] of objects.entries()) {
    looks.addObject(object, objects.length === drawn.length ? [drawn[index]!] : index ? [] : drawn)
  }
}

function learnBlock(
  looks: Looks,
  node: RichTextNode,
  parent: string,
  outer: Element,
  places: Places,
) {
  const runs = runsOf(node)
  if (!runs.length) return
  const around = wrappersOf(places.get(runs[0]!)!.first, outer)
  const { last } = places.get(runs.at(-1)!)!
  const isBlock = (element: Element) =>
    element.contains(last) &&
    !element.matches(MARK_TAG) &&
    !getComputedStyle(element).display.startsWith('inline')

  // Lexical's renderers put a nested list into an item of its own.
  if (node.type === 'list' && parent === 'item' && around[0]?.matches('li')) around.shift()
  const tag = { list: 'ul,ol', item: 'li', quote: 'blockquote' }[node.type as string]
  const count = holdsText(node)
    ? [...around, undefined].findIndex((element) => !element || !isBlock(element))
    : around.findIndex((element) => element.matches(tag!)) + 1 || 1
  const own = around.slice(0, parent === 'doc' ? count || 1 : count)
  looks.learned.set(node, looks.addWrappers(kindOf(node, parent), own))

  const holder = own.at(-1) ?? outer
  if (holdsText(node)) return learnText(looks, node, holder, places)
  for (const [index, child] of node.content!.entries()) {
    if (child.type !== 'object') learnBlock(looks, child, node.type, holder, places)
    else if (holder.children.length === node.content!.length)
      looks.addObject(child, [holder.children[index]!])
  }
}

/** Objects and empty blocks, and the elements that stand where they do. Tells whether they fit. */
function learnGap(looks: Looks, nodes: RichTextNode[], elements: Element[]): boolean {
  const oneEach = nodes.length === elements.length
  const objects = nodes.filter(({ type }) => type === 'object')
  if (!oneEach) shareOut(looks, objects, elements)
  for (const [index, node] of nodes.entries()) {
    const element = oneEach ? elements[index] : undefined
    if (node.type === 'object') {
      if (element) looks.addObject(node, [element])
    } else if (!holdsText(node)) continue
    else if (!node.content?.length && !element?.getBoundingClientRect().height) {
      // The editor gives an empty block a line, which would push down all that follows.
      const flat = (
        element?.matches(':not(br)') ? element.cloneNode() : document.createElement('p')
      ) as Element
      flat.setAttribute('data-inkpath-flat', '')
      looks.learned.set(node, looks.addWrappers(kindOf(node), [flat], false))
    } else if (element?.matches(':not(br)')) {
      looks.learned.set(node, looks.addWrappers(kindOf(node), [element], false))
      learnText(looks, node, element, new Map())
    }
  }
  return oneEach || objects.length > 0 || !elements.length
}

export interface Rendering {
  /** The element whose children are the blocks. It may have others before and after them. */
  container: HTMLElement
  first: Element
  last: Element
  looks: Looks
  /** The element of each top node that has text. */
  elements: Map<RichTextNode, Element>
}

/** How the site drew these blocks as the children of `container`; `undefined` if it did not. */
export function learnLooks(blocks: RichTextNode[], container: HTMLElement): Rendering | undefined {
  const children = [...container.children].filter((child) => !child.matches(NOT_DRAWN))
  const looks = new Looks()
  const elements = new Map<RichTextNode, Element>()
  const found: { block: RichTextNode; index: number; places: Places; gap: RichTextNode[] }[] = []
  let gap: RichTextNode[] = []
  let index = 0
  for (const block of blocks) {
    if (!runsOf(block).length) {
      gap.push(block)
      continue
    }
    let places
    while (!places && index < children.length) places = findRuns(block, children[index++]!)
    if (!places) return undefined
    found.push({ block, index: index - 1, places, gap })
    gap = []
  }
  if (!found.length) return undefined

  // At either end, an empty block has an element only if an empty one stands there.
  const reach = (nodes: RichTextNode[], beside: Element[]) =>
    nodes.reduce((count, node) => {
      const next = beside[count]
      const isEmpty = next && !squeeze(next.textContent) && !next.matches('img,:has(:not(br))')
      return count + Number(Boolean(next && (leavesOf(node).some(isKept) || isEmpty)))
    }, 0)
  const start =
    found[0]!.index -
    reach(found[0]!.gap.toReversed(), children.slice(0, found[0]!.index).reverse())
  const end = index + reach(gap, children.slice(index))
  let from = start
  for (const { block, index, places, gap } of found) {
    if (!learnGap(looks, gap, children.slice(from, index))) return undefined
    learnBlock(looks, block, 'doc', container, places)
    elements.set(block, children[index]!)
    from = index + 1
  }
  learnGap(looks, gap, children.slice(from, end))
  return { container, first: children[start]!, last: children[end - 1]!, looks, elements }
}

/** Emptied text has no characters to be found by. It is the blank block that stands for it. */
export function learnBlank([block, ...others]: RichTextNode[], shown: Element) {
  const element = shown.closest('p,h1,h2,h3,h4,h5,h6')
  if (!element || squeeze(element.textContent) || others.length || block?.content?.length !== 0)
    return undefined
  const looks = new Looks()
  looks.learned.set(block, looks.addWrappers(kindOf(block), [element]))
  const container = element.parentElement!
  return { container, first: element, last: element, looks, elements: new Map() }
}
