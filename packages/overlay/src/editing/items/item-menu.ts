import type { Json } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import { insert, remove } from '@inkpath/studio-bridge'
import type { MenuItem } from '../../controller.js'
import type { Field } from '../../page/field.js'
import { button, buttonRow, h } from '../../ui/elements.js'
import type { EditingContext } from '../editing-context.js'
import { openPanel } from '../popover/open-panel.js'
import type { EditingWord } from '../words.js'
import { findItem, itemRefOf, type ArrayItem } from './array-item.js'
import { itemTypesOf, newItem, withFreshKeys } from './new-items.js'
import { reorderByKeys } from './reorder.js'

/** The menu of an editable whose path ends in an array item. */
export function itemMenu(context: EditingContext, editable: Field): MenuItem[] {
  const { say, connection } = context
  const { node } = editable
  if (!node || itemRefOf(node) === undefined) return []
  const item = findItem(context, node)
  if (!item) {
    const waiting = context.guard.obstacleTo(node, pathOf(node)) === 'listChanged'
    return waiting ? [{ title: say('listChanged'), disabled: true, run() {} }] : []
  }

  /** The array may change while a menu is open. */
  const onItem = (action: (current: ArrayItem) => void) => () => {
    const current = findItem(context, node, item.document)
    if (current) return action(current)
    const panel = openPanel(context, editable, context.describe(node).title)
    panel.fill(
      h('p', { role: 'alert' }, say('listChanged')),
      buttonRow(button(say('close'), panel.close)),
    )
  }
  const entry = (word: EditingWord, action: (current: ArrayItem) => void, disabled = false) => ({
    title: say(word),
    disabled,
    run: onItem(action),
  })
  const add = ({ apply, ref }: ArrayItem, value: Json, position: 'before' | 'after') =>
    apply(insert([value], position, ref), say('inserted'))

  const key = typeof item.ref === 'object' ? item.ref : undefined
  const choices = itemTypesOf(context.describe(node)).flatMap((type) => {
    const create = () => newItem(type, connection.latest('schema')?.types, key)
    return create() === undefined ? [] : { title: type.title ?? type.name, create }
  })

  const insertion = (word: EditingWord, position: 'before' | 'after') =>
    entry(word, () => {
      const panel = openPanel(context, editable, say(word))
      const buttons = choices.map(({ title, create }) =>
        button(title, () => {
          panel.close()
          onItem((current) => add(current, create()!, position))()
        }),
      )
      panel.fill(...buttons, buttonRow(button(say('cancel'), panel.close)))
    })

  const last = item.items.length - 1
  return [
    entry('moveUp', ({ index, moveTo }) => index && moveTo(index - 1), item.index === 0),
    entry(
      'moveDown',
      ({ index, items, moveTo }) => index + 1 < items.length && moveTo(index + 1),
      item.index === last,
    ),
    entry('reorder', () => reorderByKeys(context, editable), !last),
    entry('duplicate', (current) =>
      add(current, withFreshKeys(current.items[current.index]!, current.keyName), 'after'),
    ),
    ...(choices.length
      ? [insertion('insertBefore', 'before'), insertion('insertAfter', 'after')]
      : []),
    entry('remove', ({ apply, ref }) => apply(remove(ref), say('removed'))),
  ]
}
