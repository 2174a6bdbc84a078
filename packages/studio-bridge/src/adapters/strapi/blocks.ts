import type { Json } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'

/** Whether a value is that of a rich-text field of the type "blocks". */
export const isBlocks = (value: unknown): value is Json[] =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.every((block) => isRecord(block) && 'type' in block && Array.isArray(block.children))

const outlineOf = (node: unknown): string =>
  isRecord(node) && Array.isArray(node.children) ? `(${node.children.map(outlineOf).join()})` : '.'

/**
 * The indexes of the blocks whose texts still line up with those that the page rendered. After a
 * split, a join or a new format, a text would land in its neighbour's place.
 */
export function matchingBlocks(rendered: Json[], blocks: Json[]): number[] {
  if (rendered.length !== blocks.length) return []
  return [...blocks.keys()].filter((at) => outlineOf(rendered[at]) === outlineOf(blocks[at]))
}
