import type { Block } from './block.js'

export type ShownBlocks = ReturnType<typeof createShownBlocks>

/** The blocks that the page has shown. The editor names a new one before the page renders it. */
export function createShownBlocks() {
  const blocks = new Map<unknown, Block>()
  let awaited: { uid: unknown; use(block: Block): void } | undefined

  function deliver() {
    const block = awaited && blocks.get(awaited.uid)
    if (!block) return
    awaited?.use(block)
    awaited = undefined
  }

  return {
    add(block: Block) {
      blocks.set(block.uid, block)
      deliver()
    },
    /** Calls back with the block once it is shown. A later call replaces an earlier one. */
    waitFor(uid: unknown, use: (block: Block) => void) {
      awaited = { uid, use }
      deliver()
    },
    stopWaiting() {
      awaited = undefined
    },
  }
}
