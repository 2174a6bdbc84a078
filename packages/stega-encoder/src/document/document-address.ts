import type { DocumentAddress } from '../encoding/place.js'
import { keyOf } from '../paths/item-segments.js'

/** What an object says of itself, under the names that CMSes commonly use. */
export function ownAddress(document: unknown): DocumentAddress | undefined {
  return addressOf({
    id: keyOf(document, '_id') ?? keyOf(document, 'documentId') ?? keyOf(document, 'id'),
    type: keyOf(document, '_type') ?? keyOf(document, 'type'),
    locale: keyOf(document, 'locale') ?? keyOf(document, '_locale'),
  })
}

/** Only `id`, `type` and `locale`, as strings without marks. `undefined` without an id. */
export function addressOf(description: unknown): DocumentAddress | undefined {
  const [id, type, locale] = ['id', 'type', 'locale'].map((name) => keyOf(description, name))
  if (id === undefined) return undefined
  const address: DocumentAddress = { id: String(id) }
  if (type !== undefined) address.type = String(type)
  if (locale !== undefined) address.locale = String(locale)
  return address
}
