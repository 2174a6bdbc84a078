import type { FieldNode, Json } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import {
  at,
  move,
  valueAt,
  type DocumentValue,
  type ItemRef,
  type Operation,
} from '@inkpath/studio-bridge'
import { displaces } from '@inkpath/studio-bridge/internal'
import { pinPath, shownAsNotice, type EditingContext } from '../editing-context.js'

/** The last segment of a path that ends in an array item. */
export function itemRefOf(node: FieldNode | undefined): ItemRef | undefined {
  const last = node && pathOf(node).at(-1)
  return typeof last === 'string' ? undefined : last
}

export type ArrayItem = NonNullable<ReturnType<typeof findItem>>

/**
 * The item as the store has it now, if it can be changed. Ask again for each action, with the
 * document as it was when the editor picked the item: after a shift its index names another.
 */
export function findItem(
  context: EditingContext,
  node: FieldNode | undefined,
  since?: DocumentValue,
) {
  const ref = itemRefOf(node)
  if (!node || ref === undefined || context.guard.obstacleTo(node, pathOf(node))) return undefined
  const handle = context.store.getDocument(node)
  const value = handle.get() as DocumentValue
  if (since && displaces({ document: node, previous: since, value }, pathOf(node))) return undefined
  const path = pinPath(value, pathOf(node).slice(0, -1))
  const found = handle.get(path)
  const items: Json[] = Array.isArray(found) ? found : []
  const keyName = typeof ref === 'object' ? Object.keys(ref)[0]! : '_key'

  const indexOf = (other: ItemRef) =>
    typeof other === 'number' ? other : items.indexOf(valueAt(items, [other])!)
  const index = indexOf(ref)
  if (items[index] === undefined) return undefined

  /** By key where there is one, so that others' changes to the array do not misdirect an edit. */
  function refAt(position: number): ItemRef {
    const key = valueAt(items, [position, keyName])
    return typeof key === 'string' || typeof key === 'number' ? { [keyName]: key } : position
  }

  function apply(operation: Operation, announcement: string) {
    const saved = handle.patch([at(path, operation)])
    saved.then(() => context.view.announce(announcement), shownAsNotice)
    return saved
  }

  /** Puts the item beside the one at `target`. */
  function moveTo(target: number, after = target > index) {
    const position = target + Number(after) + Number(target < index)
    const moved = context.say('moved', { position, count: items.length })
    apply(move(refAt(index), after ? 'after' : 'before', refAt(target)), moved)
  }

  return {
    node,
    path,
    document: value,
    items,
    index,
    keyName,
    ref: refAt(index),
    indexOf,
    apply,
    moveTo,
  }
}
