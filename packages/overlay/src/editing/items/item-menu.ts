import type { Json } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import { insert, remove } from '@inkpath/studio-bridge'
import type { MenuItem } from '../../controller.js'
import type { Field } from '../../page/field.js'
import { button, buttonRow, h } from '../../ui/elements.js'
import { openPanel } from '../popover/open-panel.js'
import type { EditingWord } from '../words.js'
import { findItem, type ArrayItem } from './array-item.js'
import type { ItemsContext } from './lists.js'
import { duplicateOf, itemTypesOf, newItem } from './new-items.js'
import { dragRulesOf, reorderByKeys } from './reorder.js'

type Position = 'before' | 'after'

/** What can be done to an item, from its menu or its handles. */
export function itemActions(context: ItemsContext, editable: Field, item: ArrayItem) {
  const { say, connection } = context
  const { node } = item
  const described = context.describe(node)

  /** The array may change while a menu is open. */
  const onItem = (action: (current: ArrayItem) => void) => () => {
    const current = findItem(context, node, item.document)
    if (current) return action(current)
    openPanel(context, editable, described.title).alert(say('listChanged'))
  }

  function add(current: ArrayItem, value: Json, position: Position, title = described.title) {
    const flow = context.flowAround(editable)
    const saved = current.apply(insert([value], position, current.ref), say('inserted'))
    const after = position === 'after'
    context.onInserted({ beside: editable, neighbour: current, after, flow, value, title, saved })
  }

  const key = typeof item.ref === 'object' ? item.ref : undefined
  const choices = itemTypesOf(described).flatMap((type) => {
    const create = () => newItem(type, connection.latest('schema')?.types, key)
    return create() === undefined ? [] : { title: type.title ?? type.name, create }
  })

  /** Asks which type to insert, beside `anchor` if given. */
  function offerTypes(position: Position, anchor?: () => DOMRect) {
    const word = position === 'before' ? 'insertBefore' : 'insertAfter'
    const panel = openPanel(context, editable, say(word), anchor)
    const buttons = choices.map(({ title, create }) =>
      button(title, () => {
        panel.close()
        onItem((current) => add(current, create()!, position, title))()
      }),
    )
    panel.fill(
      h('div', { class: 'e-types' }, ...buttons),
      buttonRow(button(say('cancel'), panel.close)),
    )
  }

  return { title: described.title, canInsert: choices.length > 0, onItem, add, offerTypes }
}

/** The menu of an array item, which every field inside the item has too. */
export function itemMenu(context: ItemsContext, field: Field): MenuItem[] {
  const { say } = context
  const editable = context.itemAt(field)
  const node = editable?.node
  if (!editable || !node) return []
  const item = findItem(context, node)
  if (!item) {
    const waiting = context.guard.obstacleTo(node, pathOf(node)) === 'listChanged'
    return waiting ? [{ title: say('listChanged'), disabled: true, run() {} }] : []
  }

  const { title, canInsert, onItem, add, offerTypes } = itemActions(context, editable, item)
  const entry = (word: EditingWord, action: (current: ArrayItem) => void, disabled = false) => ({
    title: say(word, { title }),
    disabled,
    run: onItem(action),
  })
  const move = (word: EditingWord, step: number) =>
    entry(
      word,
      ({ index, items, moveTo }) => index + step in items && moveTo(index + step),
      !(item.index + step in item.items),
    )

  const { axis, sign } = context.flowAround(editable)
  // From a heading's menu, a bare "Remove" would seem to mean the heading.
  const named = editable !== field
  return [
    move(axis === 'x' ? 'moveLeft' : 'moveUp', -sign),
    move(axis === 'x' ? 'moveRight' : 'moveDown', sign),
    entry(
      'reorder',
      () => reorderByKeys(context, editable),
      item.items.length < 2 || dragRulesOf(context, editable).disabled,
    ),
    entry(named ? 'duplicateNamed' : 'duplicate', (current) =>
      add(current, duplicateOf(current.items, current.index, current.keyName), 'after'),
    ),
    ...(canInsert
      ? [
          entry('insertBefore', () => offerTypes('before')),
          entry('insertAfter', () => offerTypes('after')),
        ]
      : []),
    entry(named ? 'removeNamed' : 'remove', ({ apply, ref }) => apply(remove(ref), say('removed'))),
  ]
}
