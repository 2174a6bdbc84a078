import { checkOptions, encodeRules } from '../encoding/check-options.js'
import { defaultFormat } from '../encoding/default-format.js'
import { createFieldResolver, type FieldResolver } from '../encoding/field-resolver.js'
import { markResponse, type Plan } from '../encoding/mark-response.js'
import type { EncodeOptions } from '../encoding/options.js'
import { reportUnmarked } from '../encoding/report.js'
import { addressByKey } from '../paths/item-segments.js'
import { mappedRoot } from './mapped-place.js'
import { readSourceMap } from './read-source-map.js'
import type { SourceMap } from './source-map.js'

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
