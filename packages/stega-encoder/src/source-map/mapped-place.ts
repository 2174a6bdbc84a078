import { sourceBeneath, type Place, type Source } from '../encoding/place.js'
import type { PathSegment } from '../paths/path-segment.js'
import type { Trail } from '../paths/trail.js'
import { branchOf, type MappingTree } from './mapping-tree.js'
import { sourcesOf, type ReadSourceMap } from './read-source-map.js'

interface MappedPlace extends Place {
  map: ReadSourceMap
  tree: MappingTree | undefined
}

/** A value comes from its own mapping, or else from beneath that of its nearest ancestor. */
function mappedPlace(
  map: ReadSourceMap,
  tree: MappingTree | undefined,
  inherited: Source | string,
): MappedPlace {
  const own = tree?.mapping === undefined ? undefined : sourcesOf(map, tree.mapping)
  return { source: (typeof own === 'object' ? own[0] : own) ?? inherited, map, tree, enter }
}

function enter(this: MappedPlace, path: NonNullable<Trail>, segment: PathSegment): Place {
  const inherited = sourceBeneath(this.source, segment)
  return mappedPlace(this.map, branchOf(this.tree, path.segment), inherited)
}

export function mappedRoot(map: ReadSourceMap): Place {
  const [malformed] = map.tree.malformed
  const hint = malformed === undefined ? '' : `; its key ${malformed.slice(0, 80)} is malformed`
  return mappedPlace(map, map.tree, `the source map has no mapping for it${hint}`)
}
