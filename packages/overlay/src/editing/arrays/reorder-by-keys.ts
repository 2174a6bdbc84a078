import type { Editable } from '../../controller.js'
import { placeNear } from '../../geometry/place-near.js'
import { captureKeys } from '../capture-keys.js'
import type { EditingContext } from '../editing-context.js'
import { flowOf, shareRow } from './item-layout.js'
import { startReorder } from './start-reorder.js'

/** How many places a key moves an item. In a grid, up and down go by rows. */
function stepOf(key: string, boxes: DOMRect[]): number | undefined {
  const { axis, sign } = flowOf(boxes)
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
export function reorderByKeys(context: EditingContext, editable: Editable) {
  const { host, say } = context
  const reorder = startReorder(context, editable)
  if (!reorder) return host.announce(say('notMoved'))
  const { siblings, from, shield, badge, signal } = reorder

  function draw(index = reorder!.position()) {
    reorder!.aim({ index, after: index > from })
    placeNear(badge, host.measure(siblings[index]!), { gap: 8 })
  }

  captureKeys(signal, (event) => {
    const { key } = event
    const step = stepOf(key, reorder.measure())
    if (step) {
      const index = Math.max(0, Math.min(reorder.position() + step, siblings.length - 1))
      siblings[index]!.targetElement.scrollIntoView({ block: 'nearest', inline: 'nearest' })
      draw(index)
    } else if (key === 'Enter' || key === ' ') reorder.end(true)
    else if (key === 'Escape' || key === 'Tab') reorder.end(false)
    else return
    event.preventDefault()
  })

  const unfollow = host.follow(editable, () => draw())
  signal.addEventListener('abort', unfollow)
  shield.onclick = () => reorder.end(false)
  shield.focus({ preventScroll: true })
  // Sighted keyboard users need the hint too, and a screen reader has it as the shield's name.
  badge.dataset.hint = say('reorderHint')
  draw()
}
