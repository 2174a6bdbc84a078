// A mark need not sit with its text. A site may keep it in a hidden element beside the text, or cut
// the text into an element for each word or letter. The field then belongs to the mark's owner: the
// element that holds the text as a whole.

import { findMarks, stegaClean, type EditInfo } from '@inkpath/stega-encoder'
import type { Markup } from '@inkpath/studio-bridge'
import { isElement, lineageOf } from './composed-tree.js'
import type { Found } from './field-table.js'
import { readInfo, type MarkedPart, type MarkedValue } from './field.js'
import type { PageIndex } from './page-index.js'

/** The last digit of a closing brace, in today's format and in the legacy one. */
const CLOSING = /[\u200c\u{1d178}]$/u
const STARTS_WITH_DIGIT = /^[\u200b-\u200d\u2060-\u2063\ufeff\u{1d173}-\u{1d17a}]/u

/** Not `\s`, which takes in one of the digits. */
const BLANK = /^[ \t\r\n]*$/

/** Letters in words in lines, each of which may have a mask around it. */
const MAX_DEPTH = 6

const isText = (node: Node | null): node is Text => node?.nodeType === Node.TEXT_NODE

function isWrapper(element: Element): boolean {
  const tag = element.localName
  return (
    tag === 'span' || tag === 'div' || (element.hasAttributes() && element.hasAttribute('hidden'))
  )
}

/** The node itself, or the nearest before it that is neither a comment nor white space. */
function skipBack(node: Node | null): Node | null {
  while (node && !isElement(node) && !(isText(node) && !BLANK.test(node.data)))
    node = node.previousSibling
  return node
}

/** The text with which a node ends, if that may be the end of a mark. */
function markEndIn(node: Node | null): Text | undefined {
  for (let depth = 0; depth < MAX_DEPTH && isElement(node) && isWrapper(node); depth++)
    node = skipBack(node.lastChild)
  return isText(node) && CLOSING.test(node.data.trimEnd()) ? node : undefined
}

/** The mark that ends with this text, and the smallest element that holds all of it. */
function gather(end: Text): { holder: Element; info: EditInfo } | undefined {
  let holder = end.parentElement
  const whole = findMarks(end.data).at(-1)
  if (whole) return holder ? { holder, info: whole.info } : undefined
  if (STARTS_WITH_DIGIT.test((end.nextSibling ?? holder?.nextSibling)?.textContent ?? '')) return
  const range = new Range()
  range.setEndAfter(end)
  for (let depth = 0; holder && depth < MAX_DEPTH; depth++, holder = holder.parentElement) {
    range.setStart(holder, 0)
    const text = range.toString().trimEnd()
    const mark = findMarks(text).at(-1)
    if (mark?.end === text.length) return { holder, info: mark.info }
    if (!isWrapper(holder)) return
  }
}

/** Whether this element is there for the mark alone. An emptied field's is not. */
function isCarrier(element: Element): boolean {
  if (!isWrapper(element) || stegaClean(element.textContent).trim()) return false
  if (element.matches('[hidden],[aria-hidden=true]')) return true
  const { display, position } = getComputedStyle(element)
  const before = element.previousSibling
  const isGluedOn = !element.hasAttributes() && isText(before) && /\S$/.test(before.data)
  return display === 'none' || position === 'absolute' || isGluedOn
}

/** The words of an element that holds nothing but wrapped words or letters. */
function piecesOf(element: Element): string[] | undefined {
  const pieces = []
  for (const child of element.children) {
    if (child.localName === 'br') continue
    const text = child.firstElementChild ? '' : stegaClean(child.textContent).trim()
    const inner = child.firstElementChild ? piecesOf(child) : !/\s/.test(text) && [text]
    if (!inner || !/^(span|div|a|b|i|em|strong)$/.test(child.localName)) return undefined
    pieces.push(...inner)
  }
  return [...element.childNodes].some((node) => isText(node) && node.data.trim())
    ? undefined
    : pieces
}

/** Whether this element is the last of several that one text was cut into. */
function isLastPiece(element: Element, isSplit: boolean): boolean {
  const parent = element.parentElement
  if (!parent || !isWrapper(element) || element.nextElementSibling) return false
  const before = element.previousElementSibling
  if (!before) return isSplit && Boolean(piecesOf(parent))
  if (before.localName !== element.localName || before.classList[0] !== element.classList[0])
    return false
  // A block is a line of a split text only if it is split itself.
  if (
    !isSplit &&
    element.localName === 'div' &&
    !getComputedStyle(element).display.startsWith('inline')
  )
    return false
  const pieces = piecesOf(parent)
  if (!pieces || findMarks(parent.textContent).length > 1) return false
  // Two pieces may as well be a caption and its value.
  return (
    pieces.length > 2 ||
    (/\S\s+\S/.test(stegaClean(parent.textContent)) && !pieces[0]!.endsWith(':'))
  )
}

interface Scattered {
  owner: Element
  info: EditInfo
  /** The text that the mark was split from, if it is one node. */
  text?: Text
}

function trace(end: Text): Scattered | undefined {
  const gathered = gather(end)
  if (!gathered) return undefined
  const { info } = gathered
  let owner = gathered.holder
  let isSplit = owner !== end.parentElement
  if (isCarrier(owner) && owner.parentElement && !isLastPiece(owner, isSplit)) {
    let before = skipBack(owner.previousSibling)
    if (findMarks(before?.textContent ?? '').length) before = null
    if (isElement(before) && !isWrapper(before) && !/^(a|b|i|em|strong|br)$/.test(before.localName))
      return { owner: before, info }
    if (owner.parentElement.localName === 'body') return undefined
    return { owner: owner.parentElement, info, text: isText(before) ? before : undefined }
  }
  while (owner.parentElement?.localName !== 'body' && isLastPiece(owner, isSplit)) {
    owner = owner.parentElement!
    isSplit = true
  }
  return { owner, info }
}

/** The ends of marks that this element may own without holding them whole in a text of its own. */
function endsAround(element: Element): Text[] {
  const { firstChild, nextElementSibling: next } = element
  const beside = next && isWrapper(next) && !next.firstElementChild && markEndIn(next)
  const ends = beside ? [beside] : []
  if (firstChild && (firstChild.nextSibling || isElement(firstChild))) {
    for (let node: Node | null = firstChild; node; node = node.nextSibling) {
      const end = markEndIn(node)
      if (end && (end !== node || !findMarks(end.data).length)) ends.push(end)
    }
  }
  return ends
}

export function readScatteredMarks(page: PageIndex, markup: Markup, signal: AbortSignal) {
  const owners = new WeakSet<Element>()
  const parts = new WeakMap<Text, MarkedPart>()

  // The index reads again only the element that changed, which here is not the one with the field.
  const observer = new MutationObserver((records) => {
    const around = records.flatMap(({ target }) =>
      lineageOf(isElement(target) ? target : (target.parentElement ?? undefined)).slice(
        0,
        MAX_DEPTH,
      ),
    )
    const near = new Set([...around, ...around.map((element) => element.previousElementSibling!)])
    page.revisit([...near].filter((element) => owners.has(element)))
  })
  signal.addEventListener('abort', () => observer.disconnect())

  /** Lets the text be measured, and changed as someone types, as if it had its mark. */
  function partOf(holder: Text, reading: Found['reading']): MarkedPart {
    let part = parts.get(holder)
    if (
      part?.value.shown !== holder.data ||
      JSON.stringify(part.reading) !== JSON.stringify(reading)
    ) {
      const text = holder.data.trimEnd()
      const value: MarkedValue = {
        holder,
        parts: [],
        tail: holder.data.slice(text.length),
        shown: holder.data,
      }
      parts.set(holder, (part = { value, text, mark: '', reading }))
      value.parts.push(part)
    }
    return part
  }

  /** Gives a mark up to its owner, if that is another element. */
  function isOwn(element: Element, { part }: Found): boolean {
    const end = part && part === part.value.parts.at(-1) && markEndIn(part.value.holder)
    const owner = end ? trace(end)?.owner : undefined
    if (!owner || owner === element) return true
    page.revisit([owner])
    return false
  }

  return {
    affects: (element: Element) =>
      (page.known.has(element) && isWrapper(element)) || endsAround(element).length > 0,
    amend(element: Element, found: Found[]): Found[] {
      if (found.length && isWrapper(element)) found = found.filter((one) => isOwn(element, one))
      for (const end of endsAround(element)) {
        const traced = trace(end)
        const reading = traced?.owner === element && readInfo(traced.info, markup)
        if (!reading) continue
        found = [...found, { reading, part: traced.text && partOf(traced.text, reading) }]
        owners.add(element)
        for (const watched of element.contains(end) ? [element] : [element, end.parentElement!])
          observer.observe(watched, { subtree: true, childList: true, characterData: true })
      }
      return found
    },
  }
}
