import type { FieldNode } from '@inkpath/stega-encoder'
import type { EditingHost, MarkedText } from '../editing-host.js'

/** Somewhere that the page shows a field. */
export interface Place extends MarkedText {
  /** It is an element with an edit attribute. */
  unmarked?: boolean
}

const unmarkedPlaces = /* @__PURE__ */ new WeakMap<Text, Place>()

function placeIn(holder: Text, node: FieldNode): Place {
  // Templates leave white space after a value.
  let after = holder.data.slice(holder.data.trimEnd().length)
  return {
    node,
    unmarked: true,
    derived: false,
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

/**
 * The places of a document's fields, in any locale. `opaque` are the fields of computed text and of
 * elements that hold more than text, where only the site can tell what a change does.
 */
export function placesOf(host: EditingHost, id: string) {
  const places: Place[] = []
  const opaque: FieldNode[] = []
  for (const text of host.textsOf(id)) {
    if (text.derived) opaque.push(text.node)
    else places.push(text)
  }
  for (const editable of host.editablesOf(id)) {
    if (host.isMarked(editable)) continue
    const node = editable.node!
    const { firstChild: holder, lastChild } = editable.element
    if (holder instanceof Text && holder === lastChild) {
      if (unmarkedPlaces.get(holder)?.node !== node)
        unmarkedPlaces.set(holder, placeIn(holder, node))
      places.push(unmarkedPlaces.get(holder)!)
    } else opaque.push(node)
  }
  return { places, opaque }
}
