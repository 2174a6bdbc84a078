import { checkOptions, encodeRules } from '../encoding/check-options.js'
import { markResponse, type EarlierPass, type Plan } from '../encoding/mark-response.js'
import type { EncodeOptions } from '../encoding/options.js'
import { addressByKey } from '../paths/item-segments.js'
import { keepUnchanged } from '../values/keep-unchanged.js'
import { planSourceMap } from './encode-source-map.js'
import type { SourceMap } from './source-map.js'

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
