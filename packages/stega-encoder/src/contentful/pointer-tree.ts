import { buildMappingTree, type MappingTree } from '../source-map/mapping-tree.js'
import { isContainer, MAX_DEPTH } from '../values/container.js'

/** Contentful's mappings go by JSON Pointer, at times without the leading slash. */
export function pointerTree(mappings: unknown): MappingTree | undefined {
  if (!isContainer(mappings)) return undefined
  return buildMappingTree(mappings, (pointer) =>
    pointer
      .replace(/^\//, '')
      .split('/', MAX_DEPTH + 1)
      .map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~')),
  )
}

export const UNMAPPED = 'the source map has no mapping for it'
