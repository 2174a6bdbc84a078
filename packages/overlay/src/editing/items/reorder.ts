import { attempt, isEqual, isSameDocument, pathOf } from '@inkpath/stega-encoder/internal'
import type { DragRules } from '@inkpath/studio-bridge'
import { cover } from '../../geometry/move-to.js'
import { placeNear } from '../../geometry/place-near.js'
import { lineageOf } from '../../page/composed-tree.js'
import type { Field } from '../../page/field.js'
import { h } from '../../ui/elements.js'
import type { EditingContext } from '../editing-context.js'
import { captureKeys } from '../keys.js'
import { findItem, itemRefOf, type ArrayItem } from './array-item.js'
import { flowOf, lineAt, shareRow, type Flow } from './item-layout.js'

/** What a CMS's own attributes say about dragging this item. */
export const dragRulesOf = ({ options }: EditingContext, { element }: Field): DragRules =>
  attempt(() => options.adapter?.markup?.readDragRules?.(element)) ?? {}

/** The items of the same array in the same list: a page may show an array twice. */
export function siblingsOf(context: EditingContext, editable: Field, item: ArrayItem) {
  const { page, freshness, measure } = context
  const { group } = dragRulesOf(context, editable)
  const isNeighbour = (rules: DragRules) => !rules.disabled && rules.group === group
  const { node, indexOf } = item
  const array = pathOf(node).slice(0, -1)
  const indexOfEditable = (other: Field) => indexOf(itemRefOf(other.node)!)
  const others = page
    .list()
    .filter(
      (other) =>
        // The document first, so that the paths of the others are never parsed.
        other.node &&
        isSameDocument(other.node, node) &&
        itemRefOf(other.node) !== undefined &&
        isEqual(pathOf(other.node).slice(0, -1), array) &&
        (other === editable || (other.node.path !== node.path && measure(other).height)),
    )
    .filter((other) => other === editable || isNeighbour(dragRulesOf(context, other)))
    .map((other) => ({ other, lineage: lineageOf(other.targetElement) }))
  for (const ancestor of lineageOf(editable.targetElement)) {
    const within = others.flatMap(({ other, lineage }) => (lineage.includes(ancestor) ? other : []))
    if (within.length < 2) continue
    // Of an item's several editables the outermost comes first.
    const siblings = within.filter(
      (other, at) => within.findIndex((first) => first.node!.path === other.node!.path) === at,
    )
    // A site may list an array backwards; a page that has yet to refresh is taken as it stands.
    return freshness.shiftedFrom(node, array) < Infinity
      ? siblings
      : siblings.sort((a, b) => indexOfEditable(a) - indexOfEditable(b))
  }
  return []
}

export type Reorder = NonNullable<ReturnType<typeof startReorder>>

/** Picks an item up and shows where it would land. The site's own nodes stay where they are. */
export function startReorder(context: EditingContext, editable: Field) {
  const { view, say } = context
  const item = findItem(context, editable.node)
  const siblings = item ? siblingsOf(context, editable, item) : []
  const from = siblings.indexOf(editable)
  const rules = dragRulesOf(context, editable)
  if (from < 0 || rules.disabled) return undefined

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
  const releases = [context.connection.holdRefresh(), context.suspend()]
  const measure = () => siblings.map(context.measure)
  const flow = (boxes = measure()) => flowOf(boxes, rules.axis)
  let gap = { index: from, after: false }

  /** Where the item would be among its siblings. */
  function position() {
    const slot = gap.index + Number(gap.after)
    return slot > from ? slot - 1 : slot
  }

  function aim(next: typeof gap, boxes = measure()) {
    gap = next
    cover(source, boxes[from]!)
    cover(line, lineAt(boxes, gap.index, gap.after, flow(boxes)))
    line.hidden = position() === from
    const text = say('dropAt', { position: position() + 1, count: siblings.length })
    if (badge.textContent === text) return
    if (badge.textContent) view.announce(text)
    badge.textContent = text
  }

  /** The site may want to write the move itself. */
  function mayWrite() {
    const others = siblings.filter((other) => other !== editable)
    const pair = [others[position() - 1]?.element, others[position()]?.element]
    const { axis, sign } = flow()
    const [before, after] = sign > 0 ? pair : pair.reverse()
    return attempt(() => rules.onDrop?.({ before, after, axis })) !== false
  }

  function end(drop: boolean) {
    if (life.signal.aborted) return
    // Both are looked up again, because others may have changed the array meanwhile.
    const moved = drop && position() !== from && findItem(context, editable.node, item!.document)
    const target = moved && findItem(context, siblings[gap.index]!.node, item!.document)
    if (!moved || !target) view.announce(say('notMoved'))
    else if (mayWrite()) moved.moveTo(target.index, gap.after)
    life.abort()
    shield.remove()
    for (const release of releases) release()
  }

  view.root.append(shield)
  aim(gap)
  context.signal.addEventListener('abort', () => end(false), life)
  addEventListener('blur', () => end(false), life)
  return {
    siblings,
    from,
    shield,
    badge,
    signal: life.signal,
    rules,
    measure,
    flow,
    position,
    aim,
    end,
  }
}

/** How many places a key moves an item. In a grid, up and down go by rows. */
function stepOf(key: string, boxes: DOMRect[], { axis, sign }: Flow): number | undefined {
  const perRow = boxes.filter((box) => shareRow(box, boxes[0]!)).length
  const down = axis === 'y' ? sign : perRow < boxes.length ? perRow : 1
  const right = axis === 'x' ? sign : 1
  const steps: Record<string, number> = {
    ArrowUp: -down,
    ArrowDown: down,
    ArrowLeft: -right,
    ArrowRight: right,
    Home: -Infinity,
    End: Infinity,
  }
  return steps[key]
}

/** The keyboard's equivalent of dragging. */
export function reorderByKeys(context: EditingContext, editable: Field) {
  const { view, say, measure } = context
  const reorder = startReorder(context, editable)
  if (!reorder) return view.announce(say('notMoved'))
  const { siblings, from, shield, badge, signal } = reorder

  function draw(index = reorder!.position()) {
    reorder!.aim({ index, after: index > from })
    placeNear(badge, measure(siblings[index]!), { gap: 8 })
  }

  captureKeys(signal, (event) => {
    const { key } = event
    const step = stepOf(key, reorder.measure(), reorder.flow())
    if (step) {
      const index = Math.max(0, Math.min(reorder.position() + step, siblings.length - 1))
      siblings[index]!.targetElement.scrollIntoView({ block: 'nearest', inline: 'nearest' })
      draw(index)
    } else if (key === 'Enter' || key === ' ') reorder.end(true)
    else if (key === 'Escape' || key === 'Tab') reorder.end(false)
    else return
    event.preventDefault()
  })

  const unfollow = view.follow(editable, () => draw())
  signal.addEventListener('abort', unfollow)
  shield.onclick = () => reorder.end(false)
  shield.focus({ preventScroll: true })
  // Sighted keyboard users need the hint too, and a screen reader has it as the shield's name.
  badge.dataset.hint = say('reorderHint')
  draw()
}
