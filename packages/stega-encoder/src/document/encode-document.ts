import {
  checkOptions,
  encodeRules,
  isFunction,
  isText,
  optional,
  type OptionRules,
} from '../encoding/check-options.js'
import { defaultFormat } from '../encoding/default-format.js'
import { createFieldResolver, type FieldResolver } from '../encoding/field-resolver.js'
import { markResponse, type Plan } from '../encoding/mark-response.js'
import type { EncodeOptions } from '../encoding/options.js'
import { addressByKey } from '../paths/item-segments.js'
import { documentRoot, type DocumentOptions } from './document-place.js'

export type EncodeDocumentOptions<Value = unknown> = EncodeOptions & DocumentOptions<Value>

/**
 * Marks the strings of a document, or of a list of documents, with paths that come from the
 * value's own shape. The value is never changed.
 */
export function encodeDocument<Value>(value: Value, options: EncodeDocumentOptions<Value>): Value {
  return markResponse(value, planDocument('encodeDocument', value, options), options)
}

/** Finds the field behind any value of a document, marked or not: numbers and images too. */
export function resolveDocument<Value>(
  value: Value,
  options: EncodeDocumentOptions<Value>,
): FieldResolver {
  return createFieldResolver(value, planDocument('resolveDocument', value, options))
}

export function documentRules(): OptionRules {
  const isName = (value: unknown) => value === null || isText(value) || isFunction(value)
  return {
    id: [
      'a string, a number or a function from a document to its id',
      optional((id) => isText(id) || Number.isFinite(id) || isFunction(id)),
    ],
    type: ['a string or a function from a document to its type', optional(isName)],
    locale: ['a string or a function from a document to its locale', optional(isName)],
    documentAt: ['a function from an object to { id, type?, locale? }', optional(isFunction)],
    ...encodeRules(),
  }
}

function planDocument<Value>(
  caller: string,
  value: Value,
  options: EncodeDocumentOptions<Value>,
): Plan {
  checkOptions(caller, options, documentRules())
  const root = documentRoot(value, options as DocumentOptions)
  const isOneDocument = typeof value === 'object' && value !== null && !Array.isArray(value)
  if (isOneDocument && typeof root.source === 'string' && !options.id && !options.documentAt) {
    throw new TypeError(
      `${caller}: the option \`id\` is needed, because the document has no \`_id\`, \`documentId\` or \`id\`.`,
    )
  }
  return {
    root,
    format: defaultFormat(options),
    addressItems: addressByKey(options.keyName),
    searchesStructure: Boolean(options.documentAt),
  }
}
