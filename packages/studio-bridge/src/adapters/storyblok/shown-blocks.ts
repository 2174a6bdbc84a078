import type { FieldNode } from '@inkpath/stega-encoder'
import { nodeOfBlock, type Block } from './markup.js'

export type ShownBlocks = ReturnType<typeof createShownBlocks>

/** The blocks that the page has shown. The editor names a new one before the page renders it. */
export function createShownBlocks() {
  const blocks = new Map<string, Block>()
  const keyOf = (uid: unknown) => nodeOfBlock('', uid).path
  let awaited: { uid: unknown; use(block: Block): void } | undefined

  function deliver() {
    const block = awaited && blocks.get(keyOf(awaited.uid))
    if (!block) return
    awaited?.use(block)
    awaited = undefined
  }

  return {
    add(block: Block) {
      blocks.set(keyOf(block.uid), block)
      deliver()
    },
    at: (node: FieldNode) => blocks.get(node.path),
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
