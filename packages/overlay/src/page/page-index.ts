import type { Markup } from '@inkpath/studio-bridge'
import { attempt } from '../attempt.js'
import { IGNORE_ATTRIBUTE, IGNORED, INFO_ATTRIBUTES, MARKED_ATTRIBUTES } from './attributes.js'
import { closest, descendantsOf } from './composed-tree.js'
import { createEditTargets } from './edit-targets.js'
import { keyOf, type Field } from './field.js'
import { createMarkedValues } from './marked-values.js'
import { readElement } from './read-element.js'
import { watchPage } from './watch-page.js'

export interface PageIndexOptions {
  markup: Markup
  hideMarks: boolean
  signal: AbortSignal
  /** The DOM changed. `rendered` holds the documents of which marked strings were written. */
  onChange(rendered: ReadonlySet<string>): void
}

export type PageIndex = ReturnType<typeof createPageIndex>

/** Knows the fields of every element, and keeps up with the page. */
export function createPageIndex(options: PageIndexOptions) {
  const { markup, hideMarks, signal } = options
  const byElement = new Map<Element, Field[]>()
  const byDocument = new Map<string, Set<Field>>()
  const fieldsOf = (element: Element) => byElement.get(element) ?? []
  const targets = createEditTargets(markup, fieldsOf)
  const values = createMarkedValues(markup, hideMarks, (holder, text) => watch.write(holder, text))
  let rendered = new Set<string>()
  let version = 0
  let scanning = true
  let listed: { version: number; editables: Field[] } | undefined

  const watch = watchPage(
    {
      attributes: [
        ...MARKED_ATTRIBUTES,
        ...INFO_ATTRIBUTES,
        ...targets.attributes,
        ...(markup.attributes ?? []),
        IGNORE_ATTRIBUTE,
      ],
      comments: Boolean(markup.readComment),
      visit,
      settle,
      onRecords(records) {
        for (const { target, attributeName: name } of records) {
          if (targets.attributes.includes(name!)) version++
          // The site may have written the very text that is shown, this time with no mark.
          if (hideMarks) values.forget(name ? (target as Element).getAttributeNode(name)! : target)
        }
      },
      onSliceEnd(done) {
        const ids = rendered
        rendered = new Set()
        scanning = !done
        options.onChange(ids)
      },
    },
    signal,
  )

  function visit(element: Element, placed?: boolean) {
    const previous = byElement.get(element)
    const found = element.isConnected && !signal.aborted ? readElement(element, markup, values) : []
    if (!previous && !found.length) return
    const known = new Map(previous?.map((field) => [field.key, field]))
    const current = new Map<string, Field>()
    const ignored = closest(element, IGNORED)

    for (const field of previous ?? []) {
      const id = field.node?.id
      const others = byDocument.get(id!)
      if (others?.delete(field) && !others.size) byDocument.delete(id!)
      // What leaves the index gets its marks back: it may return, or be read by a later overlay.
      if (hideMarks && (ignored || !found.length)) {
        for (const part of field.parts) values.show(part.value, true)
      }
      field.parts = []
    }

    for (const [reading, part] of ignored ? [] : found) {
      const { info, node } = reading
      // Edit info can be nested too deeply to be written out.
      const key = attempt(() => keyOf(reading))
      if (!key) continue
      let field = current.get(key)
      if (!field) {
        const fresh = { info, node, element, targetElement: element, key, parts: [] }
        field = known.has(key) ? Object.assign(known.get(key)!, fresh) : fresh
        current.set(key, field)
        placed ||= !known.has(key)
        if (node) byDocument.set(node.id, (byDocument.get(node.id) ?? new Set<Field>()).add(field))
      }
      if (!part) continue
      field.parts.push(part)
      if (node) rendered.add(node.id)
      if (hideMarks && part.value.shown?.includes(part.mark)) values.show(part.value)
    }

    if (current.size) byElement.set(element, [...current.values()])
    else byElement.delete(element)
    if (placed || current.size !== known.size) version++
  }

  const groupAt = (element: Element) => targets.groupAt(element, version)

  /** What is highlighted for a field: the group of its target, else the field itself. */
  function editableOf(field: Field): Field {
    const target = targets.targetOf(field.targetElement)
    return (target && groupAt(target)) ?? field
  }

  function* relist() {
    const fresh = { version, editables: [] as Field[] }
    let anyGroup = false
    for (const element of descendantsOf(document)) {
      const group = groupAt(element)
      if (group) fresh.editables.push(group)
      anyGroup ||= Boolean(group)
      for (const field of fieldsOf(element)) {
        if (!anyGroup || editableOf(field) === field) fresh.editables.push(field)
      }
      yield
    }
    listed = fresh
  }

  function* settle() {
    // Between slices, a removed subtree can lose children that no record tells of.
    for (const element of byElement.keys()) yield element.isConnected || visit(element, true)
    // On a page this large, listing all at once would be a long task.
    yield* relist()
  }

  /** The editables in page order. */
  function list(): Field[] {
    watch.flush()
    if (listed?.version !== version) Array.from(relist())
    return listed!.editables
  }

  signal.addEventListener('abort', () => {
    if (hideMarks) for (const element of byElement.keys()) visit(element)
    byElement.clear()
    byDocument.clear()
    listed = undefined
  })

  return {
    /** Grows whenever editables come, go or move. */
    get version() {
      return version
    },
    get scanning() {
      return scanning
    },
    /** The fields that an element itself holds, or else its group. Right even during a scan. */
    fieldsAt(element: Element): Field[] {
      watch.discover(element)
      if (scanning && !byElement.has(element)) visit(element)
      const group = groupAt(element)
      return byElement.get(element) ?? (group ? [group] : [])
    },
    fieldsOfDocument(id: string): Field[] {
      watch.flush()
      return [...(byDocument.get(id) ?? [])]
    },
    isOnPage: (field: Field) =>
      field.targetElement.isConnected &&
      (fieldsOf(field.element).includes(field) || groupAt(field.targetElement) === field),
    fieldsOf,
    editableOf,
    list,
    show: values.show,
    discoverAll: watch.discoverAll,
  }
}
