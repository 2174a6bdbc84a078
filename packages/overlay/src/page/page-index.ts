// The index says which element is which field. An element's marks and edit attributes are read
// into fields; those beneath a `data-edit-target` are grouped into one editable.

import type { DocumentRef, Markup } from '@inkpath/studio-bridge'
import { IGNORE_ATTRIBUTE, INFO_ATTRIBUTES, MARKED_ATTRIBUTES } from './attributes.js'
import { descendantsOf } from './composed-tree.js'
import { createEditTargets } from './edit-targets.js'
import { createFieldTable, gatherDocuments, type Amender } from './field-table.js'
import { createMarkedValues, type Field } from './field.js'
import { watchPage } from './watch-page.js'

interface PageIndexOptions {
  markup: Markup
  hideMarks: boolean
  signal: AbortSignal
  /** The DOM changed. `rendered` holds the documents of which marked strings were written. */
  onChange(rendered: ReadonlySet<string>): void
}

export type PageIndex = ReturnType<typeof createPageIndex>

/**
 * Knows the fields of the page, and keeps up with it. It reads only the elements that it is asked
 * about, until something needs them all.
 */
export function createPageIndex({ markup, hideMarks, signal, onChange }: PageIndexOptions) {
  const values = createMarkedValues(markup, hideMarks, (holder, text) => {
    watch.write(holder, text)
    amender?.onWrite(holder)
  })
  const amend: Amender['amend'] = (element, found, previous) =>
    amender?.amend(element, found, previous) ?? found
  const onText = (id: string) => void rendered.add(id)
  const table = createFieldTable({ markup, hideMarks, values, signal, amend, onText })
  const { byElement, byDocument } = table
  const targets = createEditTargets(markup, fieldsOf)
  let amender: Amender | undefined
  let askedAbout = new WeakSet<Element>()
  const waiting = new Set<() => void>()
  let readsAll = false
  let scanning = false
  let rendered = new Set<string>()
  let version = 0
  let listed: { version: number; editables: Field[]; documents: DocumentRef[] } | undefined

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
        onChange(ids)
        if (done) for (const use of waiting) if (waiting.delete(use)) use()
      },
    },
    signal,
  )

  function visit(element: Element, placed?: boolean) {
    // An unread element stays unread, but its coming or going may change a target's group.
    const isRead = readsAll || askedAbout.has(element) || byElement.has(element)
    const changed = isRead ? table.update(element, placed) : placed
    if (changed) version++
  }

  /** The fields that an element itself holds. Right even where no scan has reached. */
  function fieldsOf(element: Element): Field[] {
    if (!byElement.has(element) && !askedAbout.has(element)) {
      askedAbout.add(element)
      watch.discoverAround(element)
      visit(element)
    }
    return byElement.get(element) ?? []
  }

  const groupAt = (element: Element) => targets.groupAt(element, version)

  /** What is highlighted for a field: the group of its target, else the field itself. */
  function editableOf(field: Field): Field {
    const target = targets.targetOf(field.targetElement)
    return (target && groupAt(target)) ?? field
  }

  function* relist() {
    const listedVersion = version
    const editables: Field[] = []
    const documents = gatherDocuments()
    function add(editable: Field) {
      editables.push(editable)
      documents.add(editable.node)
    }
    let anyGroup = false
    for (const element of descendantsOf(document)) {
      const group = groupAt(element)
      if (group) add(group)
      anyGroup ||= Boolean(group)
      for (const field of byElement.get(element) ?? []) {
        if (!anyGroup || editableOf(field) === field) add(field)
      }
      yield
    }
    listed = { version: listedVersion, editables, documents: documents.list() }
  }

  function* settle() {
    // Between slices, a removed subtree can lose children that no record tells of.
    for (const element of byElement.keys()) yield element.isConnected || visit(element, true)
    // On a page this large, listing all at once would be a long task.
    if (readsAll && listed?.version !== version) yield* relist()
  }

  function* visitEach(elements: Iterable<Element | undefined>) {
    for (const element of elements) yield element && visit(element)
  }

  /** Starts reading the whole page, in slices. From then on, all that changes is read too. */
  function readAll() {
    if (readsAll || signal.aborted) return
    readsAll = scanning = true
    version++
    watch.visitAll()
  }

  function catchUp(oneSlice?: boolean) {
    readAll()
    watch.flush(oneSlice)
  }

  function listing() {
    catchUp()
    if (listed?.version !== version) Array.from(relist())
    return listed!
  }

  signal.addEventListener('abort', () => (listed = undefined))
  if (hideMarks || markup.needsWholePage) readAll()

  return {
    /** Grows whenever editables come, go or move. */
    get version() {
      return version
    },
    get scanning() {
      return scanning
    },
    readAll,
    /** Calls back when listing the editables is no long task: at once, if it can. */
    whenRead(use: () => void) {
      catchUp(true)
      if (scanning) waiting.add(use)
      else use()
    },
    /** Looks for shadow roots that were attached unnoticed. The first reading finds them itself. */
    discoverAll: () => (readsAll ? watch.discoverAll() : readAll()),
    /** The editables in page order. */
    list: () => listing().editables,
    /** The documents that they belong to, in page order. */
    documents: () => listing().documents,
    fieldsOfDocument(id: string): Field[] {
      catchUp()
      return [...(byDocument.get(id) ?? [])]
    },
    /** The fields that an element itself holds, or else its group. */
    fieldsAt(element: Element): Field[] {
      if (element.shadowRoot) watch.discoverAround(element)
      const own = fieldsOf(element)
      const group = own.length ? undefined : groupAt(element)
      return group ? [group] : own
    },
    isOnPage: (field: Field) =>
      field.targetElement.isConnected &&
      (fieldsOf(field.element).includes(field) || groupAt(field.targetElement) === field),
    /** The fields that have been read so far. Looking here reads nothing. */
    known: byElement as ReadonlyMap<Element, Field[]>,
    /** Reads these again soon. A gap in the list is a chance to pause. */
    revisit: (elements: Iterable<Element | undefined>) => watch.enqueue(visitEach(elements)),
    /** `affected` are the elements that it reads differently, should all have been read already. */
    amendWith(given: Amender, affected: Iterable<Element | undefined>) {
      amender = given
      askedAbout = new WeakSet()
      watch.enqueue(visitEach(readsAll ? affected : [...byElement.keys()]))
    },
    discover: watch.discoverAround,
    fieldsOf,
    editableOf,
    show: values.show,
  }
}
