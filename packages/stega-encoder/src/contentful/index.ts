import { checkOptions, filterRules, isText, optional } from '../encoding/check-options.js'
import { createFieldResolver, type FieldResolver } from '../encoding/field-resolver.js'
import { markResponse, type Plan } from '../encoding/mark-response.js'
import type { FilterOptions } from '../encoding/options.js'
import { reportUnmarked } from '../encoding/report.js'
import { addressByKey } from '../paths/item-segments.js'
import { memberOf } from '../values/container.js'
import { contentfulFormat, type LinkOptions } from './contentful-field.js'
import { graphqlRoot, restRoot } from './places.js'

export interface ContentfulOptions extends LinkOptions, FilterOptions {}

/** Marks a whole GraphQL or REST response with the edit info that Contentful's tools read. */
export function encodeContentfulResponse<Response>(
  response: Response,
  options: ContentfulOptions = {},
): Response {
  const plan = planContentful('encodeContentfulResponse', response, options)
  return plan ? markResponse(response, plan, options) : response
}

/** Finds the field and the edit link behind any mapped value of a response: numbers too. */
export function resolveContentfulResponse(
  response: unknown,
  options: ContentfulOptions = {},
): FieldResolver {
  const plan = planContentful('resolveContentfulResponse', response, options)
  return createFieldResolver(response, plan)
}

function planContentful(
  caller: string,
  response: unknown,
  options: ContentfulOptions,
): Plan | undefined {
  checkOptions(caller, options, {
    targetOrigin: ["an origin, such as 'https://app.eu.contentful.com'", optional(isText)],
    platform: [
      "'contentful' or 'vercel'",
      optional((name) => name === 'contentful' || name === 'vercel'),
    ],
    ...filterRules(),
  })
  const lookup = memberOf(memberOf(response, 'sys'), 'contentSourceMapsLookup')
  const root = lookup
    ? restRoot(response, lookup)
    : graphqlRoot(memberOf(memberOf(response, 'extensions'), 'contentSourceMaps'))
  if (!root) {
    reportUnmarked(
      options.logger,
      'the response has no usable source map; query with `@contentSourceMaps` or `includeContentSourceMaps=true`, and pass the whole response',
    )
    return undefined
  }
  return {
    root,
    format: contentfulFormat(options),
    addressItems: addressByKey([]),
    searchesStructure: Boolean(lookup),
  }
}
