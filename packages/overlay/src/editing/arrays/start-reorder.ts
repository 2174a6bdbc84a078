import type { Editable } from '../../controller.js'
import { cover } from '../../geometry/place-near.js'
import { lineageOf } from '../../page/composed-tree.js'
import { isSameDocument } from '../../page/documents.js'
import { h } from '../../ui/h.js'
import type { EditingContext } from '../editing-context.js'
import { pathOf } from '../field-paths.js'
import { isSameJson } from '../json.js'
import { findItem, itemRefOf, type ArrayItem } from './array-item.js'
import { lineAt } from './item-layout.js'

/** The items of the same array in the same list: a page may show an array twice. */
function siblingsOf({ host, stalePage }: EditingContext, editable: Editable, item: ArrayItem) {
  const { node, indexOf } = item
  const array = pathOf(node).slice(0, -1)
  const indexOfEditable = (other: Editable) => indexOf(itemRefOf(other.node)!)
  const others = host
    .editablesOf(node.id)
    .filter(
      (other) =>
        itemRefOf(other.node) !== undefined &&
        isSameDocument(other.node!, node) &&
        isSameJson(pathOf(other.node!).slice(0, -1), array) &&
        (other === editable || (other.node!.path !== node.path && host.measure(other).height)),
    )
    .map((other) => ({ other, lineage: lineageOf(other.targetElement) }))
  for (const ancestor of lineageOf(editable.targetElement)) {
    const within = others.flatMap(({ other, lineage }) => (lineage.includes(ancestor) ? other : []))
    if (within.length < 2) continue
    // Of an item's several editables the outermost comes first.
    const siblings = within.filter(
      (other, at) => within.findIndex((first) => first.node!.path === other.node!.path) === at,
    )
    // A site may list an array backwards; a page that has yet to refresh is taken as it stands.
    return stalePage.isReordered(node, array)
      ? siblings
      : siblings.sort((a, b) => indexOfEditable(a) - indexOfEditable(b))
  }
  return []
}

export type Reorder = NonNullable<ReturnType<typeof startReorder>>

/** Picks an item up and shows where it would land. The site's own nodes stay where they are. */
export function startReorder(context: EditingContext, editable: Editable) {
  const { host, say } = context
  const item = findItem(context, editable.node)
  const siblings = item ? siblingsOf(context, editable, item) : []
  const from = siblings.indexOf(editable)
  if (from < 0) return undefined

  const life = new AbortController()
  const source = h('div', { class: 'e-source' })
  const line = h('div', { class: 'e-line', part: 'drop-indicator' })
  const badge = h('div', { class: 'e-position' })
  const shield = h(
    'div',
    { class: 'e-shield', tabindex: '-1', role: 'application', 'aria-label': say('reorderHint') },
    source,
    line,
    badge,
  )
  const releases = [context.connection.holdRefresh(), host.suspend()]
  const measure = () => siblings.map((sibling) => host.measure(sibling))
  let gap = { index: from, after: false }

  /** Where the item would be among its siblings. */
  function position() {
    const slot = gap.index + Number(gap.after)
    return slot > from ? slot - 1 : slot
  }

  function aim(next: typeof gap, boxes = measure()) {
    gap = next
    cover(source, boxes[from]!)
    cover(line, lineAt(boxes, gap.index, gap.after))
    line.hidden = position() === from
    const text = say('dropAt', { position: position() + 1, count: siblings.length })
    if (badge.textContent === text) return
    if (badge.textContent) host.announce(text)
    badge.textContent = text
  }

  function end(drop: boolean) {
    if (life.signal.aborted) return
    // Both are looked up again, because others may have changed the array meanwhile.
    const moved = drop && position() !== from && findItem(context, editable.node)
    const target = moved && findItem(context, siblings[gap.index]!.node)
    if (moved && target) moved.moveTo(target.index, gap.after)
    else host.announce(say('notMoved'))
    life.abort()
    shield.remove()
    for (const release of releases) release()
  }

  host.root.append(shield)
  aim(gap)
  context.signal.addEventListener('abort', () => end(false), life)
  addEventListener('blur', () => end(false), life)
  return { siblings, from, shield, badge, signal: life.signal, measure, position, aim, end }
}
