import type { Json } from '@inkpath/stega-encoder'
import type { SchemaField, SchemaType, SchemaValue } from '@inkpath/studio-bridge'
import { blocksOf, type Block, type Field, type Model } from '../model.js'
import { mayWrite, permissionsBeneath, type Permissions } from './permissions.js'

/** A new row's text starts as its title, because an empty one could not be clicked in the page. */
function startingValues(fields: Field[]): Record<string, Json> {
  const entries = fields.flatMap(({ name, title, type, ...field }): [string, Json][] => {
    if (field.readOnly || field.hasMany) return []
    if (field.defaultValue !== undefined) return [[name, field.defaultValue]]
    if (type === 'group') return [[name, startingValues(field.fields!)]]
    if (!field.required && name !== firstText(fields)) return []
    const text = title.slice(0, field.maxLength)
    if (field.nodes) return [[name, paragraphOf(text)]]
    return type === 'text' || type === 'textarea' ? [[name, text]] : []
  })
  return Object.fromEntries(entries)
}

const firstText = (fields: Field[]) =>
  fields.find(({ type }) => /^(text|textarea|richText)$/.test(type))?.name

function paragraphOf(text: string): Json {
  const element = { direction: null, format: '', indent: 0, version: 1 }
  const run = { type: 'text', text, format: 0, detail: 0, mode: 'normal', style: '', version: 1 }
  const paragraph = { ...element, type: 'paragraph', children: [run] }
  return { root: { ...element, type: 'root', children: [paragraph] } }
}

function singleValue({ type, options }: Field): SchemaValue {
  if (options) return { type: 'union', of: options.map((is) => ({ type: 'string', ...is })) }
  if (type === 'number') return { type: 'number' }
  if (type === 'checkbox') return { type: 'boolean' }
  if (type === 'textarea' || type === 'code') return { type: 'string', multiline: true }
  return type === 'text' || type === 'email'
    ? { type: 'string', multiline: false }
    : { type: 'unknown' }
}

/** The model as Inkpath's schema. `permissionsOf` gives the user's for a type of document. */
export function schemaOf(model: Model, permissionsOf: (type: string) => Permissions): SchemaType[] {
  const types: SchemaType[] = []
  const named = new Set<string>()

  /** A named type, so that a block can hold itself. One that is restricted has a type of its own. */
  function blockValue(block: Block, permissions: Permissions): SchemaValue {
    const name = `${block.slug} ${model.blocks.indexOf(block)} ${JSON.stringify(permissions)}`
    if (!named.has(name)) {
      named.add(name)
      types.push({ type: 'type', name, value: objectOf(block.fields, permissions) })
    }
    return { type: 'inline', name }
  }

  function valueOf(field: Field, permissions: Permissions): SchemaValue {
    const { name, type, fields } = field
    const listOf = (value: SchemaValue, initialValue?: Json): SchemaValue => ({
      type: 'array',
      of: { type: 'arrayItem', name, title: field.title, value, initialValue },
    })
    if (fields) {
      const object = objectOf(fields, permissionsBeneath(permissions, field))
      return type === 'group' ? object : listOf(object, startingValues(fields))
    }
    if (type !== 'blocks') return field.hasMany ? listOf(singleValue(field)) : singleValue(field)
    const of = blocksOf(model, field).map((block) => ({
      type: 'unionOption' as const,
      name: block.slug,
      title: block.title,
      value: blockValue(block, permissionsBeneath(permissions, field, block.slug)),
      initialValue: startingValues(block.fields),
    }))
    return listOf({ type: 'union', of })
  }

  function objectOf(fields: Field[], permissions: Permissions) {
    const entries = fields.map((field): [string, SchemaField] => [
      field.name,
      {
        type: 'objectField',
        name: field.name,
        title: field.title,
        optional: !field.required,
        readOnly: !mayWrite(permissions, field),
        richText: field.features,
        value: valueOf(field, permissions),
      },
    ])
    return { type: 'object' as const, fields: Object.fromEntries(entries) }
  }

  for (const [name, { title, fields }] of Object.entries(model.entities)) {
    types.push({ ...objectOf(fields, permissionsOf(name)), type: 'document', name, title })
  }
  return types
}
