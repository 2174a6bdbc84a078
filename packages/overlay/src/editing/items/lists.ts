import type { Field } from '../../page/field.js'
import { isItem } from '../../page/item-around.js'
import type { EditingContext } from '../editing-context.js'
import { findItem } from './array-item.js'
import { flowOf, type Flow } from './item-layout.js'
import { dragRulesOf, siblingsOf } from './reorder.js'
import type { showInserted } from './show-inserted.js'

/** What an item's menu and its handles work with. */
export type ItemsContext = EditingContext &
  ReturnType<typeof createLists> & { onInserted: ReturnType<typeof showInserted> }

/** Answers what is asked on every hover, with one search of the page for each list. */
export function createLists(context: EditingContext) {
  const { page, view, measure } = context
  let known = { version: page.version, siblings: new Map<Field, Field[]>() }

  function siblingsAround(editable: Field): Field[] {
    if (known.version !== page.version) known = { version: page.version, siblings: new Map() }
    const item = !known.siblings.has(editable) && findItem(context, editable.node)
    if (item) {
      const siblings = siblingsOf(context, editable, item)
      // An item that is not dragged is no sibling to the others.
      const sharing = dragRulesOf(context, editable).disabled ? [] : siblings
      for (const other of [editable, ...sharing]) known.siblings.set(other, siblings)
    }
    return known.siblings.get(editable) ?? []
  }

  return {
    /** The field itself if it is an item, else the nearest item around it. */
    itemAt: (field: Field) => (isItem(field) ? field : view.itemAround(field)),
    /** How an item's list runs. The last of a grid may have a row to itself, so its first ones tell. */
    flowAround(editable: Field): Flow {
      const boxes = siblingsAround(editable).slice(0, 3).map(measure)
      const { axis } = dragRulesOf(context, editable)
      return boxes.length > 1 ? flowOf(boxes, axis) : { axis: axis ?? 'y', sign: 1 }
    },
  }
}
