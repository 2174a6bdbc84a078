// The Studio's schema leaves out what it does itself when it adds an item to an array.

import type {
  SchemaArrayItem,
  SchemaField,
  SchemaType,
  SchemaUnionOption,
  SchemaValue,
} from '../../protocol/schema.js'

/** The Portable Text editor rejects a block with no span. Keys are renewed on insertion. */
const newBlock = (text: string) => ({
  _key: '',
  _type: 'block',
  style: 'normal',
  markDefs: [],
  children: [{ _key: '', _type: 'span', marks: [], text }],
})

function completeItem<Item extends SchemaArrayItem | SchemaUnionOption>(item: Item): Item {
  const { name, title = name } = item
  const value = completeValue(item.value)
  // An object with no name of its own is stored with no `_type`.
  if (value.type !== 'object' || name === 'object') return { ...item, value }
  if (name === 'block') return { ...item, value, initialValue: newBlock(title) }
  const _type: SchemaField = {
    type: 'objectField',
    name: '_type',
    value: { type: 'string', value: name },
  }
  return { ...item, value: { ...value, fields: { _type, ...value.fields } } }
}

const completeFields = (fields: Record<string, SchemaField>) =>
  Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [
      name,
      { ...field, value: completeValue(field.value) },
    ]),
  )

function completeValue(value: SchemaValue): SchemaValue {
  switch (value.type) {
    case 'object':
      return { ...value, fields: completeFields(value.fields) }
    case 'array':
      return { ...value, of: completeItem(value.of) }
    case 'union': {
      const of = value.of.map((one) => (one.type === 'unionOption' ? completeItem(one) : one))
      return { ...value, of: of as typeof value.of }
    }
    default:
      return value
  }
}

/** The schema, in which each kind of array item has what a valid one needs. */
export const withItemTypes = (types: SchemaType[]): SchemaType[] =>
  types.map((type) =>
    type.type === 'document'
      ? { ...type, fields: completeFields(type.fields) }
      : { ...type, value: completeValue(type.value) },
  )
