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
import { sourceBeneath, type DocumentAddress, type Place, type Source } from '../encoding/place.js'
import { addressByKey, keyIn } from '../paths/item-segments.js'
import type { PathSegment } from '../paths/path.js'
import { segmentsOf, type Trail } from '../paths/trail.js'
import { isContainer, type Container } from '../values/container.js'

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

export function planDocument<Value>(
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

/** What an object says of itself, under the names that CMSes commonly use. */
export function ownAddress(document: unknown): DocumentAddress | undefined {
  return addressOf({
    id: keyIn(document, '_id') ?? keyIn(document, 'documentId') ?? keyIn(document, 'id'),
    type: keyIn(document, '_type') ?? keyIn(document, 'type'),
    locale: keyIn(document, 'locale') ?? keyIn(document, '_locale'),
  })
}

/** Only `id`, `type` and `locale`, as strings without marks. `undefined` without an id. */
function addressOf(description: unknown): DocumentAddress | undefined {
  const [id, type, locale] = ['id', 'type', 'locale'].map((name) => keyIn(description, name))
  if (id === undefined) return undefined
  const address: DocumentAddress = { id: String(id) }
  if (type !== undefined) address.type = String(type)
  if (locale !== undefined) address.locale = String(locale)
  return address
}

type Item<Value> = Value extends readonly (infer Document)[] ? Document : NonNullable<Value>

/** The same for every document, or read from each. */
type PerDocument<Value, Answer> = Answer | ((document: Item<Value>) => Answer | null | undefined)

export interface DocumentOptions<Value = Container> {
  /**
   * The document's id. For a list of documents, a function or nothing.
   * @default what `documentAt` says, else its own `_id`, `documentId` or `id`, with its own type and locale
   */
  id?: PerDocument<Value, string | number>
  type?: PerDocument<Value, string> | null
  locale?: PerDocument<Value, string> | null
  /**
   * Is asked about each object within the value, and answers where another document begins, such
   * as a populated author. `path` is the object's place in the value.
   */
  documentAt?(
    object: Record<string, unknown>,
    path: (string | number)[],
  ): { id: string | number; type?: string; locale?: string | null } | null | undefined | false
}

const NO_DOCUMENT = 'it is in no document with an id'

/** A value belongs to the nearest document around it. */
class DocumentPlace implements Place {
  constructor(
    private readonly options: DocumentOptions,
    readonly source: Source | string,
    readonly startsDocument = false,
    private readonly isList = false,
  ) {}

  enter(path: NonNullable<Trail>, segment: PathSegment, member: unknown): Place {
    const { options } = this
    if (this.isList) return topPlace(member, path, options)
    const document = embeddedAddress(member, path, options)
    return document
      ? new DocumentPlace(options, { document, path: undefined }, true)
      : new DocumentPlace(options, sourceBeneath(this.source, segment))
  }
}

function documentRoot(value: unknown, options: DocumentOptions): Place {
  // With one id for all of it, a list is that document's content.
  return Array.isArray(value) && !hasFixedId(options)
    ? new DocumentPlace(options, NO_DOCUMENT, false, true)
    : topPlace(value, undefined, options)
}

/** The place of the document, or of an item in the list of documents. */
function topPlace(value: unknown, path: Trail, options: DocumentOptions): Place {
  const document = topAddress(value, path, options)
  return document
    ? new DocumentPlace(options, { document, path: undefined }, true)
    : new DocumentPlace(options, NO_DOCUMENT)
}

function topAddress(value: unknown, path: Trail, options: DocumentOptions) {
  const read = (option: DocumentOptions['id'] | null) =>
    typeof option !== 'function' ? option : isContainer(value) ? option(value) : undefined
  const found =
    options.id === undefined
      ? (embeddedAddress(value, path, options) ?? ownAddress(value))
      : undefined
  return addressOf({
    id: read(options.id) ?? found?.id,
    type: read(options.type) ?? found?.type,
    locale: read(options.locale) ?? found?.locale,
  })
}

function embeddedAddress(
  value: unknown,
  path: Trail,
  { documentAt }: DocumentOptions,
): DocumentAddress | undefined {
  if (!documentAt || !isContainer(value) || Array.isArray(value)) return undefined
  return addressOf(documentAt(value, segmentsOf(path) as (string | number)[]))
}

function hasFixedId({ id }: DocumentOptions): boolean {
  return id !== undefined && typeof id !== 'function'
}
