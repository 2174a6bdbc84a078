import type { FieldNode } from '@inkpath/stega-encoder'
import type { MarkedPart } from '../../page/field.js'
import type { EditingHost } from '../editing-context.js'
import type { FieldHistory } from './field-history.js'
import { findValue } from './find-value.js'

/** Somewhere that the page shows a field: before a mark, or in an element with an edit attribute. */
export interface Place {
  node: FieldNode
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
  for (const { node, element, key } of page.list()) {
    if (node?.id !== id) continue
    if (page.fieldsOf(element).some((field) => field.key === key && field.parts.length)) continue
    const { firstChild: holder, lastChild } = element
    if (holder instanceof Text && holder === lastChild)
      add(holder, node, () => unmarkedPlace(holder, node))
    else opaque.push(node)
  }
  return { places, opaque }
}

interface Written {
  /** What the site rendered. */
  original: string
  /** The static text before the value, or `undefined` where the value is transformed. */
  prefix?: string
  /** What the place shows now. */
  text: string
}

/** Writes values into the places that show them as they are. */
export function createPlaceWriter() {
  // Each place is judged once, lest a keystroke happen to match a piece of a transformed value.
  const written = new WeakMap<Place, Written>()

  function read(place: Place, history: FieldHistory, expected?: string): Written {
    const span = findValue(history, place, expected)
    // From here on the whole value stands before the mark.
    if (span?.taken) place.write(place.text + place.after.slice(0, span.taken), span.taken)
    const state = { original: place.text, text: place.text, prefix: span?.prefix }
    written.set(place, state)
    return state
  }

  return {
    /** Tells whether the place shows the value now. `expected` is what it showed, most likely. */
    show(place: Place, history: FieldHistory, value: string, expected?: string): boolean {
      const known = written.get(place)
      const state = known?.text === place.text ? known : read(place, history, expected)
      // The site may have rendered the new value before the store heard of it.
      if (value) state.prefix ??= history.prefixes.find((prefix) => prefix + value === place.text)
      if (state.prefix === undefined) return false
      state.text = state.prefix + value
      if (state.text !== place.text) place.write(state.text)
      return true
    },
    /** Gives the place back the text that the site rendered. */
    restore(place: Place) {
      const state = written.get(place)
      if (state?.text === place.text) place.write((state.text = state.original))
    },
  }
}
