import type { SchemaField, SchemaType, SchemaValue } from '@inkpath/studio-bridge'
import { documentTypes } from './document-types.js'
import type { Field } from './field.js'
import { imageLibrary } from './image-library.js'
import { callout, features } from './rich-text.js'

function objectField(name: string, title: string, value: SchemaValue): SchemaField {
  return { type: 'objectField', name, title, value }
}

function byName(fields: SchemaField[]): Record<string, SchemaField> {
  return Object.fromEntries(fields.map((field) => [field.name, field]))
}

function object(...fields: SchemaField[]) {
  return { type: 'object', fields: byName(fields) } as const
}

function array(name: string, title: string, value: SchemaValue): SchemaValue {
  return { type: 'array', of: { type: 'arrayItem', name, title, value } }
}

function choice(titles: Record<string, string>): SchemaValue {
  return {
    type: 'union',
    of: Object.entries(titles).map(([value, title]) => ({ type: 'string', value, title })),
  }
}

function schemaValue(field: Field): SchemaValue {
  switch (field.kind) {
    case 'string':
      return { type: 'string', multiline: field.multiline ?? false }
    case 'colour':
      return { type: 'string' }
    case 'number':
    case 'boolean':
      return { type: field.kind }
    case 'choice':
      return choice(field.choices)
    case 'image':
      return object(
        objectField('src', 'Picture', choice(imageLibrary)),
        objectField('alt', 'Alternative text', { type: 'string' }),
      )
    case 'reference':
      return { ...object(objectField('_ref', 'Id', { type: 'string' })), dereferencesTo: field.to }
    case 'richText': {
      const span = object(objectField('text', 'Text', { type: 'string' }))
      const children = objectField('children', 'Spans', array('span', 'Span', span))
      return array('block', 'Block', {
        type: 'union',
        of: [
          { type: 'unionOption', name: 'block', title: 'Block', value: object(children) },
          {
            type: 'unionOption',
            name: callout.name,
            title: callout.title,
            value: object(...callout.fields.map(schemaField)),
          },
        ],
      })
    }
    case 'list':
      return array(field.name, field.title, {
        type: 'union',
        of: field.of.map(({ name, title, fields, initialValue }) => ({
          type: 'unionOption',
          name,
          title,
          value: object(...fields.map(schemaField)),
          initialValue: { _type: name, ...initialValue },
        })),
      })
  }
}

function schemaField(field: Field): SchemaField {
  const { name, title, readOnly = false } = field
  return {
    ...objectField(name, title, schemaValue(field)),
    readOnly,
    ...(field.kind === 'richText' && { richText: features }),
  }
}

/** What the preview learns of the content: it gives labels, editors and the insert menu. */
export const inkpathSchema: SchemaType[] = documentTypes.map(({ name, title, fields }) => ({
  type: 'document',
  name,
  title,
  fields: byName(fields.map(schemaField)),
}))
