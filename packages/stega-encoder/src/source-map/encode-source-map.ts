import { checkOptions, encodeRules } from '../encoding/check-options.js'
import { defaultFormat } from '../encoding/default-format.js'
import { createFieldResolver, type FieldResolver } from '../encoding/field-resolver.js'
import { markResponse, type EarlierPass, type Plan } from '../encoding/mark-response.js'
import type { EncodeOptions } from '../encoding/options.js'
import { sourceBeneath, type Place, type Source } from '../encoding/place.js'
import { reportUnmarked } from '../encoding/report.js'
import { addressByKey } from '../paths/item-segments.js'
import type { PathSegment } from '../paths/path.js'
import type { Trail } from '../paths/trail.js'
import { keepUnchanged } from '../values/keep-unchanged.js'
import { branchOf, type MappingTree } from './mapping-tree.js'
import { readSourceMap, sourcesOf, type ReadSourceMap, type SourceMap } from './source-map.js'

/**
 * Marks the strings of a result with the fields that its Content Source Map names. What the map
 * does not account for stays plain. The result is never changed.
 */
export function encodeSourceMap<Result>(
  result: Result,
  sourceMap: SourceMap | null | undefined,
  options: EncodeOptions,
): Result {
  checkOptions('encodeSourceMap', options, encodeRules())
  const plan = planSourceMap(sourceMap, options)
  return plan ? markResponse(result, plan, options) : result
}

/** Finds the field behind any value of a result, marked or not: numbers and images too. */
export function resolveSourceMap(
  result: unknown,
  sourceMap: SourceMap | null | undefined,
  options: EncodeOptions,
): FieldResolver {
  checkOptions('resolveSourceMap', options, encodeRules())
  return createFieldResolver(result, planSourceMap(sourceMap, options))
}

/** `undefined`, and a word to the logger, if the source map is of no use. */
export function planSourceMap(sourceMap: unknown, options: EncodeOptions): Plan | undefined {
  const map = readSourceMap(sourceMap)
  if (typeof map === 'string') {
    reportUnmarked(options.logger, map)
    return undefined
  }
  return {
    root: mappedRoot(map),
    format: defaultFormat(options),
    addressItems: addressByKey(options.keyName),
  }
}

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

/**
 * `encodeSourceMap` for the successive results of one query. It marks only the branches that
 * changed, and returns the same objects as last time for all that did not.
 */
export function createLiveEncoder(
  options: EncodeOptions,
): <Result>(result: Result, sourceMap: SourceMap | null | undefined) => Result {
  checkOptions('createLiveEncoder', options, encodeRules())
  const addressItems = addressByKey(options.keyName)
  let last: (EarlierPass & { sourceMap: unknown; plan: Plan | undefined }) | undefined

  return (result, sourceMap) => {
    const earlier = last?.sourceMap === sourceMap ? last : undefined
    const plan = earlier ? earlier.plan : planSourceMap(sourceMap, options)
    const fresh = plan ? markResponse(result, plan, options, earlier) : result
    const marked = keepUnchanged(last?.marked, fresh, addressItems)
    last = { plain: result, marked, sourceMap, plan }
    return marked
  }
}
