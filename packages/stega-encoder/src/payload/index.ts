import { checkOptions, filterRules, isText, optional } from '../encoding/check-options.js'
import { defaultFormat } from '../encoding/default-format.js'
import { createFieldResolver, type FieldResolver } from '../encoding/field-resolver.js'
import { markResponse, type Plan } from '../encoding/mark-response.js'
import type { FilterOptions } from '../encoding/options.js'
import { addressByKey } from '../paths/item-segments.js'
import type { PayloadConfig } from './config.js'
import { collectionRoot, globalRoot } from './places.js'

export interface PayloadOptions extends FilterOptions {
  /** `payload.config`. */
  config: PayloadConfig
  /** The slug that was read. Give this or `global`. */
  collection?: string
  global?: string
  /**
   * The locale that was read, or `all`.
   * @default the config's default locale
   */
  locale?: string
}

/** Marks the text in what `find`, `findByID` or `findGlobal` gave, with its populated documents. */
export function encodePayload<Response>(response: Response, options: PayloadOptions): Response {
  return markResponse(response, planPayload('encodePayload', response, options), options)
}

/** Finds the field behind any value of a response: numbers, choices and whole blocks too. */
export function resolvePayload(response: unknown, options: PayloadOptions): FieldResolver {
  return createFieldResolver(response, planPayload('resolvePayload', response, options))
}

function planPayload(caller: string, response: unknown, options: PayloadOptions): Plan {
  checkOptions(caller, options, {
    config: [
      '`payload.config`, or the awaited result of `buildConfig`',
      (config) => Array.isArray((config as PayloadConfig | undefined)?.collections),
    ],
    collection: ["a collection's slug", optional(isText)],
    global: ["a global's slug", optional(isText)],
    locale: ["a locale's code, or 'all'", optional(isText)],
    ...filterRules(),
  })
  const { config, collection, global } = options
  if (!collection === !global) {
    throw new TypeError(`${caller}: give either \`collection\` or \`global\`, as in the query.`)
  }
  const entities = (global ? config.globals : config.collections) ?? []
  const entity = entities.find(({ slug }) => slug === (global ?? collection))
  if (!entity) {
    const named = global ? `global "${global}"` : `collection "${collection}"`
    const known = entities.map(({ slug }) => slug).join(', ') || 'none'
    throw new TypeError(`${caller}: the config has no ${named}. It has: ${known}.`)
  }
  return {
    root: global ? globalRoot(options, entity) : collectionRoot(options, entity, response),
    format: defaultFormat({ origin: 'Payload' }),
    addressItems: addressByKey([]),
    searchesStructure: true,
  }
}
