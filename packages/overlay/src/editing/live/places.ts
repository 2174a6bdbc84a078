import type { FieldNode } from '@inkpath/stega-encoder'
import type { Field, MarkedPart } from '../../page/field.js'
import type { EditingHost } from '../editing-context.js'

/** Somewhere that the page shows a field: before a mark, or in an element with an edit attribute. */
export interface Place {
  node: FieldNode
  holder: Text | Attr
  /** What stands between the previous mark, or the start, and this one. */
  readonly text: string
  /** What follows the mark, up to the next one or the end. */
  readonly after: string
  /** It is an element with an edit attribute. */
  unmarked?: boolean
  /** Changes the text in place and keeps the mark. `taken` characters of `after` go too. */
  write(text: string, taken?: number): void
}

function markedPlace({ page, view }: Pick<EditingHost, 'page' | 'view'>, part: MarkedPart): Place {
  const { value, reading } = part
  const next = value.parts[value.parts.indexOf(part) + 1]
  return {
    node: reading!.node!,
    holder: value.holder,
    get text() {
      return part.text
    },
    get after() {
      return next?.text ?? value.tail
    },
    write(text, taken = 0) {
      part.text = text
      if (next) next.text = next.text.slice(taken)
      else value.tail = value.tail.slice(taken)
      page.show(value)
      view.redraw()
    },
  }
}

function unmarkedPlace(holder: Text, node: FieldNode): Place {
  // Templates leave white space after a value.
  let after = holder.data.slice(holder.data.trimEnd().length)
  return {
    node,
    holder,
    unmarked: true,
    get text() {
      return after && holder.data.endsWith(after)
        ? holder.data.slice(0, -after.length)
        : holder.data
    },
    get after() {
      return holder.data.slice(this.text.length)
    },
    write(text, taken) {
      after = this.after.slice(taken)
      holder.data = text + after
    },
  }
}

/** A place stays the same object, so that what was written there can be remembered. */
const known = /* @__PURE__ */ new WeakMap<MarkedPart | Text, Place>()

/** By the page's list of editables, which stays the same until they change. */
const grouped = /* @__PURE__ */ new WeakMap<Field[], Map<string | undefined, Field[]>>()

function editablesOf(list: Field[], id: string): Field[] {
  let groups = grouped.get(list)
  if (!groups) {
    grouped.set(list, (groups = new Map()))
    for (const field of list) {
      const group = groups.get(field.node?.id)
      if (group) group.push(field)
      else groups.set(field.node?.id, [field])
    }
  }
  return groups.get(id) ?? []
}

/**
 * The places of a document's fields, in any locale. `opaque` are the fields of computed text and of
 * elements that hold more than text, where only the site can tell what a change does.
 */
export function placesOf(host: Pick<EditingHost, 'page' | 'view'>, id: string) {
  const { page } = host
  const places: Place[] = []
  const opaque: FieldNode[] = []

  function add(holder: MarkedPart | Text, node: FieldNode, create: () => Place) {
    if (known.get(holder)?.node !== node) known.set(holder, create())
    places.push(known.get(holder)!)
  }

  for (const part of page.fieldsOfDocument(id).flatMap(({ parts }) => parts)) {
    const { node, info } = part.reading!
    if ('derived' in info) opaque.push(node!)
    else add(part, node!, () => markedPlace(host, part))
  }
  for (const { node, element, key } of editablesOf(page.list(), id)) {
    if (!node) continue
    if (page.fieldsOf(element).some((field) => field.key === key && field.parts.length)) continue
    const { firstChild: holder, lastChild } = element
    if (holder instanceof Text && holder === lastChild)
      add(holder, node, () => unmarkedPlace(holder, node))
    else opaque.push(node)
  }
  return { places, opaque }
}
