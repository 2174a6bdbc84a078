import type { Markup } from '@inkpath/studio-bridge'
import { attempt } from '../attempt.js'
import { IGNORED } from './attributes.js'
import { closest } from './composed-tree.js'
import { keyOf, type Field } from './field.js'
import type { MarkedValues } from './marked-values.js'
import { readElement } from './read-element.js'

interface FieldTableOptions {
  markup: Markup
  hideMarks: boolean
  values: MarkedValues
  signal: AbortSignal
  /** A marked string of this document was read. */
  onText(id: string): void
}

/** The fields that have been read, by element and by document. */
export function createFieldTable({ markup, hideMarks, values, signal, onText }: FieldTableOptions) {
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
    const found = element.isConnected && !signal.aborted ? readElement(element, markup, values) : []
    if (!previous && !found.length) return false
    const ignored = closest(element, IGNORED)
    const known = previous && new Map(previous.map((field) => [field.key, field]))
    const current = new Map<string, Field>()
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
      const key = attempt(() => keyOf(reading))
      if (!key) continue
      let field = current.get(key)
      if (!field) {
        const fresh = { info, node, element, targetElement: element, key, parts: [] }
        const kept = known?.get(key)
        current.set(key, (field = kept ? Object.assign(kept, fresh) : fresh))
        changed ||= !kept
        if (node) list(field, node.id)
      }
      if (!part) continue
      field.parts.push(part)
      if (node) onText(node.id)
      if (hideMarks && part.value.shown?.includes(part.mark)) values.show(part.value)
    }

    if (current.size) byElement.set(element, [...current.values()])
    else byElement.delete(element)
    return changed || current.size !== (known?.size ?? 0)
  }

  signal.addEventListener('abort', () => {
    if (hideMarks) for (const element of byElement.keys()) update(element)
    byElement.clear()
    byDocument.clear()
  })

  return { byElement, byDocument, update }
}
