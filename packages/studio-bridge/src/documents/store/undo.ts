import type { Direction } from '../../protocol/messages.js'
import type { StoreState } from './document-store.js'
import type { History } from './history.js'
import type { Outbox } from './outbox.js'
import type { StoreSource } from './store-link.js'

/** Undo, redo and revert as the editor asks for them: in this store's history, or its studio's. */
export function createUndo({ studio }: StoreSource, history: History, outbox: Outbox) {
  let skipped: StoreState['skipped']

  const isShared = () => studio?.sharesHistory() === true && !outbox.hasUnsent()

  /** A step that the studio knows as its next is taken here all the same, which shows at once. */
  const isOwn = (direction: Direction) => !isShared() || history.comesFirst(direction)

  function finish(steps: number) {
    skipped = steps ? { steps } : undefined
    outbox.update()
  }

  const can = (direction: Direction) =>
    (isOwn(direction) ? history.tops() : studio!.tops())[direction] !== undefined

  return {
    travel(direction: Direction) {
      if (isOwn(direction)) {
        const shared = isShared()
        const result = history.travel(direction, shared ? 1 : undefined)
        if (result.moved || !shared) return finish(result.skipped)
      }
      studio!.travel(direction).then(finish, () => finish(1))
    },
    revert(group: string) {
      outbox.discard(group)
      finish(history.revert(group) ? 0 : 1)
    },
    /** A new edit is news enough. */
    forgetSkipped: () => void (skipped = undefined),
    status: () => ({ canUndo: can('undo'), canRedo: can('redo'), ...(skipped && { skipped }) }),
  }
}
