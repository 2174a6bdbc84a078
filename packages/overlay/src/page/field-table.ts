import type { EditInfo, FieldNode } from '@inkpath/stega-encoder'
import { attempt, documentKey, isSameDocument } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, Markup, Reading } from '@inkpath/studio-bridge'
import { IGNORED, INFO_ATTRIBUTES, MARKED_ATTRIBUTES } from './attributes.js'
import { closest, isElement } from './composed-tree.js'
import { readInfo, readingKey, type Field, type MarkedPart, type MarkedValues } from './field.js'

const NOT_SHOWN = /^(script|style|title|noscript|textarea)$/
const BUTTON_INPUT = 'input:is([type=button],[type=submit],[type=reset])'

export interface Found {
  reading: Reading
  /** Absent for an edit attribute or a comment. */
  part?: MarkedPart
}

/** Finds what an element itself holds: edit attributes first, then text, then other attributes. */
export function readElement(element: Element, markup: Markup, values: MarkedValues): Found[] {
  const found: Found[] = []
  const names = element.hasAttributes() ? element.getAttributeNames() : []

  function add(read: () => Reading | undefined) {
    const reading = attempt(read)
    if (reading) found.push({ reading })
    return reading
  }

  function addMarks(holder: Text | Attr) {
    for (const part of values.read(holder)?.parts ?? []) {
      if (part.reading) found.push({ reading: part.reading, part })
    }
  }

  for (const name of names) {
    if (!INFO_ATTRIBUTES.includes(name)) continue
    add(() => readInfo(JSON.parse(element.getAttribute(name)!) as EditInfo, markup))
  }
  if (markup.attributes?.some((name) => names.includes(name))) {
    const added = add(() => markup.readElement?.(element))
    if (added && markup.attributesWin) return found
  }
  if (markup.readComment) {
    for (let node = element.previousSibling; node && !isElement(node);) {
      const text = node.nodeValue!
      if (node.nodeType === Node.COMMENT_NODE) add(() => markup.readComment!(text))
      node = node.previousSibling
    }
  }
  if (!NOT_SHOWN.test(element.localName)) {
    for (const parent of [element.shadowRoot, element]) {
      for (let node = parent?.firstChild; node; node = node.nextSibling) {
        if (node.nodeType === Node.TEXT_NODE) addMarks(node as Text)
      }
    }
  }
  for (const name of names) {
    if (MARKED_ATTRIBUTES.includes(name) && (name !== 'value' || element.matches(BUTTON_INPUT))) {
      addMarks(element.getAttributeNode(name)!)
    }
  }
  return found
}

/** What the UI adds to the reading of a page, for fields that no one element gives away. */
export interface Amender {
  /** Gives what the element really holds. `previous` are the fields that it had. */
  amend(element: Element, found: Found[], previous: Field[] | undefined): Found[]
  /** The overlay itself has changed this text node or attribute. */
  onWrite(holder: Node): void
}

interface FieldTableOptions {
  amend: Amender['amend']
  markup: Markup
  hideMarks: boolean
  values: MarkedValues
  signal: AbortSignal
  /** A marked string of this document was read. */
  onText(id: string): void
}

/** The fields that have been read, by element and by document. */
export function createFieldTable(options: FieldTableOptions) {
  const { markup, hideMarks, values, signal, amend, onText } = options
  const byElement = new Map<Element, Field[]>()
  const byDocument = new Map<string, Set<Field>>()

  function list(field: Field, id: string) {
    const others = byDocument.get(id)
    if (others) others.add(field)
    else byDocument.set(id, new Set([field]))
  }

  function unlist(field: Field, id: string) {
    const others = byDocument.get(id)
    if (others?.delete(field) && !others.size) byDocument.delete(id)
  }

  /** Reads the element afresh. Tells whether it gained or lost a field, or has any and `moved`. */
  function update(element: Element, moved = false): boolean {
    const previous = byElement.get(element)
    // The elements of a frame's earlier document still count as connected.
    const isThere = element.isConnected && !(previous && !element.ownerDocument.defaultView)
    const found =
      isThere && !signal.aborted
        ? amend(element, readElement(element, markup, values), previous)
        : []
    if (!previous && !found.length) return false
    const ignored = closest(element, IGNORED)
    const known = previous && new Map(previous.map((field) => [field.key, field]))
    const current: Field[] = []
    // Most elements hold one field, and need no map.
    const byKey = found.length > 1 ? new Map<string, Field>() : undefined
    let changed = moved

    for (const field of previous ?? []) {
      if (field.node) unlist(field, field.node.id)
      // What leaves the table gets its marks back: it may return, or be read by a later overlay.
      if (hideMarks && (ignored || !found.length)) {
        for (const part of field.parts) values.show(part.value, true)
      }
      field.parts = []
    }

    for (const { reading, part } of ignored ? [] : found) {
      const { info, node } = reading
      // Edit info can be nested too deeply to be written out.
      const key = attempt(() => readingKey(reading))
      if (!key) continue
      let field = byKey?.get(key)
      if (!field) {
        const fresh = { info, node, element, targetElement: element, key, parts: [] }
        const kept = known?.get(key)
        field = kept ? Object.assign(kept, fresh) : fresh
        current.push(field)
        byKey?.set(key, field)
        changed ||= !kept
        if (node) list(field, node.id)
      }
      if (!part) continue
      field.parts.push(part)
      if (node) onText(node.id)
      if (hideMarks && part.value.shown?.includes(part.mark)) values.show(part.value)
    }

    if (current.length) byElement.set(element, current)
    else byElement.delete(element)
    return changed || current.length !== (known?.size ?? 0)
  }

  signal.addEventListener('abort', () => {
    if (hideMarks) for (const element of byElement.keys()) update(element)
    byElement.clear()
    byDocument.clear()
  })

  return { byElement, byDocument, update }
}

/** Gathers the documents of nodes, each once, in their order. */
export function gatherDocuments() {
  const documents = new Map<string, DocumentRef>()
  let last: DocumentRef | undefined
  return {
    add(node: FieldNode | undefined) {
      // Neighbours mostly share their document.
      if (!node || (last?.type && isSameDocument(node, last))) return
      last = node
      const key = documentKey(node)
      if (documents.get(key)?.type) return
      const { path, ...document } = node
      documents.set(key, document)
    },
    list: () => [...documents.values()],
  }
}
