import type { Json } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import { newTextKey } from '../random-keys.js'
import { findDifferences } from './differences.js'
import { isObject, type RichTextFormat } from '../formats/format.js'
import { blocksIn, withBlocks } from './stored-text.js'

/**
 * Joins two edits of one value, block by block, where patches could not: a colleague has moved the
 * indexes that they go by, or removed their block. A block that both changed is kept in both versions.
 */
export function mergeBlocks(format: RichTextFormat, base: Json, mine: Json, theirs: Json): Json {
  const before = blocksIn(format, base).blocks
  const { path, blocks: theirBlocks } = blocksIn(format, theirs)
  /** For each position in `before`: what one side put there, and whether it took that block away. */
  function changesIn(after: Json[]) {
    const changes = [...before, undefined].map(() => ({ added: [] as Json[], removed: false }))
    for (const { from, to, newFrom, newTo } of findDifferences(before, after, isEqual)) {
      changes[from]!.added = after.slice(newFrom, newTo)
      for (const change of changes.slice(from, to)) change.removed = true
    }
    return changes
  }
  const [own, other] = [changesIn(blocksIn(format, mine).blocks), changesIn(theirBlocks)]
  const keys = new Set<Json>()
  const merged = own
    .flatMap(({ added, removed }, index) => [
      ...other[index]!.added,
      ...added.filter((block) => !other[index]!.added.some((same) => isEqual(same, block))),
      ...(removed || other[index]!.removed ? [] : before.slice(index, index + 1)),
    ])
    .map((block) => {
      if (!isObject(block) || block._key === undefined) return block
      if (keys.has(block._key)) return { ...block, _key: newTextKey() }
      keys.add(block._key)
      return block
    })
  return withBlocks(theirs, path, merged)
}
