// One walk over the page lists its spots: the places that could show a field of the sources, and
// those whose field a mark or an attribute has told already.

import { pathBeneath } from '@inkpath/stega-encoder/internal'
import type { Reading } from '@inkpath/studio-bridge'
import { IGNORE_ATTRIBUTE } from '../attributes.js'
import { innerRootOf, isElement } from '../composed-tree.js'
import type { Field } from '../field.js'
import { MAX_FIXED_WORDS, MAX_SPREAD, type Candidate, type Catalog, type Hit } from './catalog.js'
import { isCount } from './counts.js'
import { keyOf, wordsOf } from './text-keys.js'

/** An element, and the range of the spots within it. */
export interface Branch {
  element: Element
  parent: Branch | undefined
  from: number
  to: number
}

export interface Spot extends Hit {
  branch: Branch
  /** Absent for a picture's file, and for a text that is spread over several nodes. */
  holder?: Text | Attr
  /** What the holder showed when it was searched. */
  text?: string
  /** The field, once it is known. */
  reading?: Reading
  chosen?: Candidate
  /** Where neighbours tell the document of a number or a date, but not its field. */
  narrowed?: Candidate[]
  /** It was known before the overlay itself changed its text. */
  kept?: boolean
}

/** What the editor may choose from. A number that no neighbour vouches for is not worth a question. */
export const choicesAt = ({ narrowed, candidates }: Spot) =>
  narrowed ?? candidates.filter(isAskable)

export const hasChoices = ({ narrowed, candidates }: Spot) =>
  Boolean(narrowed) || candidates.some(isAskable)

const isAskable = ({ weak, form }: Candidate) => !weak || form === 'file'

export interface Survey {
  catalog: Catalog
  /** The fields that marks and attributes give an element. */
  markedAt(element: Element): Field[]
  /** The spots of a holder whose text the overlay itself has changed, which stay as they were. */
  keptAt(holder: Node): Omit<Spot, 'branch'>[] | undefined
}

const NOT_CONTENT = /^(?:head|script|style|noscript|template|textarea)$/
const BLOCK = /^(?:[uod]l|p|div|blockquote|pre|table)$/
export const INLINE = /^(?:a|b|i|u|s|em|strong|span|mark|code|small|sub|sup|abbr|cite|q)$/
const TEXT_ATTRIBUTES = ['alt', 'aria-label', 'title', 'placeholder']

/** What an element's text comes to. */
interface Content {
  /** `undefined` if it is too long, or partly marked. */
  key: string | undefined
  /** The text itself, if it is one short line with no marks. */
  line: string | undefined
  texts: number
  /** Some of it is no field as a whole. */
  loose: boolean
}

const extended = (text: string | undefined, more: string | undefined) =>
  text !== undefined && more !== undefined && text.length < MAX_SPREAD ? text + more : undefined

const isProse = ({ weak }: Candidate) => !weak

function urlsOf(element: Element): string[] {
  const style = element.getAttribute('style')
  if (element.hasAttribute('poster')) return [element.getAttribute('poster')!]
  if (element.localName !== 'img')
    return style?.match(/url\([^)]*\)/g)?.map((url) => url.slice(4).replace(/^["']/, '')) ?? []
  return ['src', 'data-src', 'srcset'].flatMap(
    (name) => element.getAttribute(name)?.split(/\s/, 1) ?? [],
  )
}

/** Pauses at each element. */
export function* findSpots(root: Element, survey: Survey): Generator<undefined, Spot[]> {
  const { catalog } = survey
  const spots: Spot[] = []

  function addHolder(branch: Branch, holder: Text | Attr, isAlt?: boolean) {
    const hits =
      survey.keptAt(holder) ??
      catalog.find(holder.nodeValue!, isAlt).filter((hit) => !isCount(hit, holder, catalog))
    for (const hit of hits) spots.push({ ...hit, branch, holder, text: holder.nodeValue! })
    return hits
  }

  function addAttributes(branch: Branch, marked: Set<Node>) {
    const { element } = branch
    const isButton = /^(?:button|submit|reset)$/.test(element.getAttribute('type') ?? '')
    for (const name of isButton ? [...TEXT_ATTRIBUTES, 'value'] : TEXT_ATTRIBUTES) {
      const holder = element.getAttributeNode(name)
      if (holder?.value.trim() && !marked.has(holder)) addHolder(branch, holder, name === 'alt')
    }
    const candidates = urlsOf(element)
      .map((url) => catalog.pictured(url))
      .find(Boolean)
    const doubtful = candidates?.[0]?.elsewhere
    if (candidates) spots.push({ branch, candidates, start: 0, end: 0, short: false, doubtful })
  }

  /** Takes the text spots from `from` on for one, if together they are a value. */
  function join(branch: Branch, content: Content, from: number): boolean {
    const { key, texts, loose } = content
    const candidates = key && loose && texts > 1 ? catalog.withKey(key, '') : undefined
    if (!candidates?.some(isProse)) return false
    const pictures = spots.splice(from).filter((spot) => spot.branch.element.localName === 'img')
    spots.push({ branch, candidates, start: 0, end: 0, short: key!.length < 16, whole: true })
    for (const picture of pictures) spots.push(picture)
    content.loose = false
    return true
  }

  /** A value that is split into elements may also be cut short, or stand beside fixed text. */
  function searchLine(branch: Branch, { line, texts }: Content, from: number): boolean {
    if (!line || texts < 2 || spots.slice(from).some((spot) => spot.reading || hasChoices(spot)))
      return false
    const hits = catalog.find(line)
    if (hits.length !== 1 || !hits[0]!.candidates.some(isProse)) return false
    spots.splice(from, Infinity, { ...hits[0]!, branch, start: 0, end: 0 })
    return true
  }

  /** An emphasised word in a sentence of the template's is no field. A name there may be one. */
  function doubtWordsInSentence(branch: Branch) {
    for (const spot of spots.slice(branch.from)) {
      const { element, parent } = spot.branch
      if (!spot.short || spot.reading || parent !== branch || !INLINE.test(element.localName))
        continue
      if (wordsOf(element.textContent).length > 1) spot.doubtful = true
      else spot.candidates = []
    }
  }

  /** An attribute wins over the text that it stands for, unless it names what holds that field. */
  function yieldTo({ node }: Field, branch: Branch, isOneText: boolean) {
    for (const spot of spots.slice(branch.from)) {
      if (spot.reading || !(isOneText || spot.branch === branch)) continue
      const isBeneath = spot.candidates.some(
        ({ entry: { reading } }) => node && reading.node && pathBeneath(node, reading.node)?.length,
      )
      if (!isBeneath) spot.candidates = []
    }
  }

  function* visit(element: Element, parent?: Branch): Generator<undefined, Content> {
    const content: Content = { key: '', line: '', texts: 0, loose: false }
    if (NOT_CONTENT.test(element.localName) || element.hasAttribute(IGNORE_ATTRIBUTE))
      return content
    yield
    const branch = { element, parent, from: spots.length, to: 0 }
    const fields = survey.markedAt(element)
    const marked = new Set<Node>(
      fields.flatMap(({ parts }) => parts.map((part) => part.value.holder)),
    )
    for (const { info, node } of fields) {
      spots.push({
        branch,
        reading: { info, node },
        candidates: [],
        start: 0,
        end: 0,
        short: false,
      })
    }
    if (element.hasAttributes()) addAttributes(branch, marked)
    const from = spots.length
    let fixedWords = 0
    let sawBlock = false

    for (const container of [innerRootOf(element), element]) {
      // The page may change between steps, and a live list could then lead out of this element.
      for (const node of container?.firstChild ? [...container.childNodes] : []) {
        if (isElement(node)) {
          // A list item's own text ends where the list within it begins.
          if (!sawBlock && element.localName === 'li' && BLOCK.test(node.localName)) {
            sawBlock = true
            join(branch, content, from)
          }
          const inner = yield* visit(node, branch)
          content.key = extended(content.key, inner.key)
          content.line = extended(
            content.line,
            INLINE.test(node.localName) ? inner.line : undefined,
          )
          content.texts += inner.texts
          content.loose ||= inner.loose
        } else if (marked.has(node)) content.key = content.line = undefined
        else if (node.nodeType === Node.TEXT_NODE) {
          content.line = extended(content.line, node.nodeValue!)
          if (!node.nodeValue!.trim() && !survey.keptAt(node)) continue
          const hits = addHolder(branch, node as Text)
          const key = keyOf(node.nodeValue!)
          content.key = extended(content.key, key)
          content.texts++
          content.loose ||= Boolean(key) && !(hits[0]?.whole && hits[0].candidates.some(isProse))
          if (!hits.length) fixedWords += wordsOf(node.nodeValue!).length
        }
      }
    }

    const joined = join(branch, content, from) || searchLine(branch, content, from)
    if (element.localName === 'time' && spots.length === branch.from) {
      const candidates = catalog.dated(element.getAttribute('datetime') ?? '')
      if (candidates) spots.push({ branch, candidates, start: 0, end: 0, short: true })
    }
    if (!joined && fixedWords > MAX_FIXED_WORDS) doubtWordsInSentence(branch)
    const attributed = fields.find(({ parts }) => !parts.length)
    if (attributed) yieldTo(attributed, branch, joined || content.texts === 1)
    branch.to = spots.length
    return content
  }

  yield* visit(root)
  return spots
}
