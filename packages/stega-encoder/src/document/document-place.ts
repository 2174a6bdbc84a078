import { sourceBeneath, type DocumentAddress, type Place, type Source } from '../encoding/place.js'
import type { PathSegment } from '../paths/path-segment.js'
import { segmentsOf, type Trail } from '../paths/trail.js'
import { isContainer, type Container } from '../values/container.js'
import { addressOf, ownAddress } from './document-address.js'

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

export function documentRoot(value: unknown, options: DocumentOptions): Place {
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
