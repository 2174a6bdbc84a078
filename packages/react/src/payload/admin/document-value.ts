// How a Payload document looks to the page. It has the fields that the form shows, and no others.
// A row has its id as `_key` too and its block type as `_type`, which is how the overlay and the
// schema know items. A relation is `{ _ref }`, so that no number in the page is taken for its id.

import type { Json } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { DocumentValue } from '@inkpath/studio-bridge'
import { hasRows, rowFields, type Field, type Model } from '../model.js'

export type Data = Record<string, unknown>

export const dataIn = (value: unknown): Data => (isRecord(value) ? value : {})

/** The form gives an empty list as `0`, `null` or nothing. */
export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

/** Lexical and the database order a node's keys differently, which would hide that it is the same. */
const inOrder = (_: string, value: unknown) =>
  isRecord(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value

/** Lexical's values hold `undefined`, and a date may be a `Date`. */
function asJson({ nodes }: Field, value: unknown): Json {
  if (typeof value !== 'object') return value as Json
  return JSON.parse(JSON.stringify(value, nodes && inOrder))
}

function referenceTo(field: Field, given: unknown): Json {
  const { relationTo, value } = Array.isArray(field.relationTo)
    ? dataIn(given)
    : { relationTo: field.relationTo, value: given }
  return { _ref: `${relationTo}/${isRecord(value) ? value.id : value}` }
}

function fieldValue(model: Model, field: Field, value: unknown): Json {
  if (field.type === 'group') return documentValue(model, field.fields!, value)
  if (hasRows(field)) {
    return listIn(value).map((row) => {
      const { id, blockType } = dataIn(row)
      return {
        ...documentValue(model, rowFields(model, field, blockType) ?? [], row),
        ...{ id: `${id}`, _key: `${id}` },
        ...(field.blocks && { _type: `${blockType}` }),
      }
    })
  }
  const convert = (one: unknown) =>
    field.relationTo ? referenceTo(field, one) : asJson(field, one)
  if (field.hasMany) return listIn(value).map(convert)
  return value === undefined || value === null ? null : convert(value)
}

/** From the form's data, or from what the REST API gives. */
export const documentValue = (model: Model, fields: Field[], data: unknown): DocumentValue =>
  Object.fromEntries(
    fields.map((field) => [field.name, fieldValue(model, field, dataIn(data)[field.name])]),
  )

/** The ids of the documents that a value refers to, in rich text too. */
export function referencesIn(value: Json): string[] {
  if (typeof value !== 'object' || !value) return []
  const { _ref, relationTo, value: key } = dataIn(value)
  if (typeof _ref === 'string') return [_ref]
  const inRichText = typeof relationTo === 'string' && /string|number/.test(typeof key)
  return inRichText ? [`${relationTo}/${key}`] : Object.values(value).flatMap(referencesIn)
}
