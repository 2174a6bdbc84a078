// Payload's responses name neither collections nor locales, so the walk follows the config beside
// them. Ids repeat across collections: a document is `pages/1` or `globals/footer`. A row goes by
// its id, written as `_key`, which is how the plugin in the admin panel presents it.

import { sourceBeneath, type Place, type Source } from '../encoding/place.js'
import { keyIn } from '../paths/item-segments.js'
import { memberOf } from '../values/container.js'
import { blockNamed, fieldNamed, type Entity, type Field, type PayloadConfig } from './config.js'

/** What a response was asked for. With the locale `all`, a localized value is keyed by locale. */
export interface Query {
  config: PayloadConfig
  locale?: string
}

interface Scope {
  query: Query
  source: Source
  /** The locale's key has been passed, and nothing beneath has another. */
  inLocale?: boolean
  /** Rich text is one value to the form, so the rows within it go by index. */
  inRichText?: boolean
}

const nowhere = (reason: string): Place => ({ source: reason, enter: () => nowhere(reason) })
const NO_FIELD = "it is no field of Payload's form"

const beneath = (scope: Scope, segment: Parameters<Place['enter']>[1]): Scope => ({
  ...scope,
  source: sourceBeneath(scope.source, segment) as Source,
})

function leaf(source: Source): Place {
  return { source, enter: (_, segment) => leaf(sourceBeneath(source, segment) as Source) }
}

/** It has an address, for an attribute, but gets no mark. */
const notText = ({ source }: Scope, { type }: Field): Source => ({
  ...source,
  advice: `the field's type is ${type}`,
})

function fieldsPlace(scope: Scope, fields: readonly Field[]): Place {
  return {
    source: scope.source,
    enter(_, name, member) {
      const field = fieldNamed(fields, name)
      const { hidden, virtual, admin } = field ?? {}
      if (!field || hidden || virtual || admin?.hidden || admin?.disabled) return nowhere(NO_FIELD)
      const inner = beneath(scope, name)
      const byLocale = scope.query.locale === 'all' && field.localized && !scope.inLocale
      return byLocale ? localesPlace(inner, field) : valuePlace(inner, field, member)
    },
  }
}

function localesPlace(scope: Scope, field: Field): Place {
  return {
    source: notText(scope, field),
    enter(_, locale, member) {
      const source = {
        ...scope.source,
        document: { ...scope.source.document, locale: `${locale}` },
      }
      return valuePlace({ ...scope, source, inLocale: true }, field, member)
    },
  }
}

function valuePlace(scope: Scope, field: Field, value: unknown): Place {
  switch (field.type) {
    case 'text':
    case 'textarea':
      return leaf(scope.source)
    case undefined:
    case 'group':
      return fieldsPlace(scope, field.fields ?? [])
    case 'array':
    case 'blocks':
      return rowsPlace(scope, field)
    case 'richText':
      return field.editor?.editorConfig
        ? nodePlace({ ...scope, inRichText: true }, field, value)
        : nowhere('it is rich text, but not Lexical')
    case 'relationship':
    case 'upload':
      return relationPlace(scope.query, notText(scope, field), field.relationTo, value)
    case 'join':
      return listPlace((docs) => relationPlace(scope.query, NO_FIELD, field.collection, docs))
    default:
      return leaf(notText(scope, field))
  }
}

function rowsPlace(scope: Scope, field: Field): Place {
  return {
    source: scope.source,
    enter(_, index, row) {
      const key = scope.inRichText ? undefined : keyIn(row, 'id')
      const fields =
        field.fields ?? blockNamed(scope.query.config, field, keyIn(row, 'blockType'))?.fields
      return fieldsPlace(
        beneath(scope, key === undefined ? index : { _key: `${key}` }),
        fields ?? [],
      )
    },
  }
}

/** A Lexical node, or a list of them. */
function nodePlace(scope: Scope, field: Field, node: unknown): Place {
  return {
    source: scope.source,
    enter(_, name, member) {
      const inner = beneath(scope, name)
      if (name === 'text') return leaf(inner.source)
      if (name === 'value' && keyIn(node, 'relationTo')) {
        return relationPlace(scope.query, notText(scope, field), keyIn(node, 'relationTo'), member)
      }
      if (name === 'fields' && member) {
        const fieldsOf = field.editor!.editorConfig!.features.getSubFields?.get(keyIn(node, 'type'))
        return fieldsPlace(inner, fieldsOf?.({ node }) ?? [])
      }
      return Array.isArray(node) || name === 'root' || name === 'children'
        ? nodePlace(inner, field, member)
        : nowhere('structure of rich text')
    },
  }
}

/** The relation itself is the parent's field. What was populated into it is another document. */
function relationPlace(query: Query, source: Source | string, to: unknown, value: unknown): Place {
  if (Array.isArray(value)) {
    return {
      source,
      enter: (_, index, item) => relationPlace(query, sourceBeneath(source, index), to, item),
    }
  }
  if (Array.isArray(to)) {
    return {
      source,
      enter: (_, name, member) =>
        name === 'value'
          ? relationPlace(query, source, memberOf(value, 'relationTo'), member)
          : nowhere(NO_FIELD),
    }
  }
  const collection = query.config.collections.find(({ slug }) => slug === to)
  const { enter } = collection ? itemPlace(query, collection, value) : nowhere(NO_FIELD)
  return { source, enter, startsDocument: true }
}

/** Payload's `{ docs }`. */
const listPlace = (placeOf: (docs: unknown) => Place): Place => ({
  source: NO_FIELD,
  enter: (_, name, member) => (name === 'docs' ? placeOf(member) : nowhere(NO_FIELD)),
})

function documentPlace(query: Query, { fields }: Entity, id: string, type: string): Place {
  const { localization } = query.config
  const asked = query.locale === 'all' ? undefined : query.locale
  const document = {
    id,
    type,
    ...(localization && { locale: asked ?? localization.defaultLocale }),
  }
  const place = fieldsPlace({ query, source: { document, path: undefined } }, fields)
  return { ...place, startsDocument: true }
}

function itemPlace(query: Query, collection: Entity, value: unknown): Place {
  const id = keyIn(value, 'id')
  return id === undefined
    ? nowhere('its document has no `id`')
    : documentPlace(query, collection, `${collection.slug}/${id}`, collection.slug)
}

/** The root of one document, of a list of them, or of what `find` gives. */
export function collectionRoot(query: Query, collection: Entity, response: unknown): Place {
  const list: Place = {
    source: NO_FIELD,
    enter: (_, __, item) => itemPlace(query, collection, item),
  }
  if (Array.isArray(response)) return list
  return keyIn(response, 'id') === undefined
    ? listPlace(() => list)
    : itemPlace(query, collection, response)
}

export const globalRoot = (query: Query, global: Entity): Place =>
  documentPlace(query, global, `globals/${global.slug}`, `globals/${global.slug}`)
