import {
  checkOptions,
  filterRules,
  isFunction,
  isText,
  optional,
} from '../encoding/check-options.js'
import { createFieldResolver, type FieldResolver } from '../encoding/field-resolver.js'
import { markResponse, type Plan } from '../encoding/mark-response.js'
import type { FilterOptions } from '../encoding/options.js'
import { reportUnmarked } from '../encoding/report.js'
import { keyIn, type AddressItems } from '../paths/item-segments.js'
import { mappedRoot } from '../source-map/encode-source-map.js'
import { readSourceMap, type SourceMap } from '../source-map/source-map.js'
import { memberOf } from '../values/container.js'
import { sanityFormat, type StudioOptions } from './sanity-format.js'

export interface SanityOptions extends StudioOptions, FilterOptions {}

/** Marks a query's result with the edit links that Sanity's client would write. */
export function encodeSanityResult<Result>(
  result: Result,
  sourceMap: SourceMap | null | undefined,
  options: SanityOptions,
): Result {
  const plan = planSanity('encodeSanityResult', sourceMap, options)
  return plan ? markResponse(result, plan, options) : result
}

/** Finds the field and the edit link behind any value of a result: numbers and images too. */
export function resolveSanityResult(
  result: unknown,
  sourceMap: SourceMap | null | undefined,
  options: SanityOptions,
): FieldResolver {
  return createFieldResolver(result, planSanity('resolveSanityResult', sourceMap, options))
}

function planSanity(caller: string, sourceMap: unknown, options: SanityOptions): Plan | undefined {
  checkOptions(caller, options, {
    studioUrl: [
      "a URL such as '/studio', { baseUrl, workspace?, tool? }, or a function that returns either",
      (url) => isText(url) || isFunction(url) || isText(memberOf(url, 'baseUrl')),
    ],
    omitCrossDatasetReferenceData: ['true or false', optional((flag) => typeof flag === 'boolean')],
    ...filterRules(),
  })
  const map = readSourceMap(sourceMap)
  if (typeof map === 'string') {
    reportUnmarked(options.logger, map)
    return undefined
  }
  return { root: mappedRoot(map), format: sanityFormat(options), addressItems }
}

/** Sanity uses a `_key` even where two items share it. */
const addressItems: AddressItems = (items) =>
  Array.from(items, (item, index) => {
    const _key = keyIn(item, '_key')
    return typeof _key === 'string' ? { _key } : index
  })
