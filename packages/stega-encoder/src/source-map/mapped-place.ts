import { sourceBeneath, type Place, type Source } from '../encoding/place.js'
import type { PathSegment } from '../paths/path-segment.js'
import type { Trail } from '../paths/trail.js'
import { branchOf, type MappingTree } from './mapping-tree.js'
import type { ReadSourceMap } from './read-source-map.js'

/** A value comes from its own mapping, or else from beneath that of its nearest ancestor. */
class MappedPlace implements Place {
  readonly source: Source | string

  constructor(
    private readonly map: ReadSourceMap,
    private readonly tree: MappingTree | undefined,
    inherited: Source | string,
  ) {
    const own = tree?.mapping === undefined ? undefined : map.sourcesOf(tree.mapping)
    this.source = (typeof own === 'object' ? own[0] : own) ?? inherited
  }

  enter(path: NonNullable<Trail>, segment: PathSegment): Place {
    const inherited = sourceBeneath(this.source, segment)
    return new MappedPlace(this.map, branchOf(this.tree, path.segment), inherited)
  }
}

export function mappedRoot(map: ReadSourceMap): Place {
  const [malformed] = map.tree.malformed
  const hint = malformed === undefined ? '' : `; its key ${malformed.slice(0, 80)} is malformed`
  return new MappedPlace(map, map.tree, `the source map has no mapping for it${hint}`)
}
