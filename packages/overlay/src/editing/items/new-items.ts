import type { Json } from '@inkpath/stega-encoder'
import { isRecord, KEY_NAMES } from '@inkpath/stega-encoder/internal'
import type {
  ResolvedField,
  SchemaArrayItem,
  SchemaType,
  SchemaUnionOption,
  SchemaValue,
} from '@inkpath/studio-bridge'
import { isReferredTo } from '../formats/known-formats.js'
import { newKey } from '../random-keys.js'

type ItemType = SchemaArrayItem | SchemaUnionOption

/** A copy whose key, and each `_key` beneath it, is fresh. */
export function withFreshKeys(value: Json, keyName = '_key'): Json {
  if (Array.isArray(value)) return value.map((item) => withFreshKeys(item))
  if (!isRecord(value)) return value
  const entries = Object.entries(value).flatMap(([name, child]) => {
    // The CMS hands out numeric ids itself.
    if (name === keyName) return typeof child === 'number' ? [] : [[name, newKey()]]
    return [[name, isReferredTo(name) ? child : withFreshKeys(child)]]
  })
  return Object.fromEntries(entries)
}

/** A copy of a list's item. One that the page knows by index may still have an id of its own. */
export function duplicateOf(items: Json[], index: number, keyName: string): Json {
  const item = items[index]!
  // An object with nothing but an id refers to something else.
  if (!isRecord(item) || Object.keys(item).length < 2) return withFreshKeys(item, keyName)
  const isUnique = (name: string) =>
    items.filter((other) => isRecord(other) && other[name] === item[name]).length === 1
  const own = KEY_NAMES.find((name) => name in item && isUnique(name))
  return withFreshKeys(item, keyName in item ? keyName : own)
}

/** Text starts as its title: an empty string has no mark, so it could not be clicked. */
function blankOf(schema: SchemaValue, title: string, types: SchemaType[]): Json | undefined {
  switch (schema.type) {
    case 'inline': {
      const named = types.find((type) => type.type === 'type' && type.name === schema.name)
      // A type may refer to itself.
      const others = types.filter((type) => type !== named)
      return named?.type === 'type' ? blankOf(named.value, title, others) : undefined
    }
    case 'string':
      return schema.value ?? title
    case 'number':
      return schema.value ?? 0
    case 'boolean':
      return false
    case 'array':
      return []
    case 'union': {
      const [first] = schema.of
      if (first?.type !== 'unionOption') return first && blankOf(first, title, types)
      // Options are the types of an array's items, or those that one reference may lead to.
      return first.value.type === 'object' && first.value.dereferencesTo === first.name
        ? undefined
        : []
    }
    case 'object': {
      if (schema.dereferencesTo) return undefined
      // Sanity wraps any named type in an object with a `_key`, even a string or a reference.
      const rest = schema.rest ? blankOf(schema.rest, title, types) : {}
      if (!isRecord(rest)) return rest
      const entries = Object.entries(schema.fields).map(([name, field]) => [
        name,
        field.optional ? undefined : blankOf(field.value, field.title ?? name, types),
      ])
      return { ...rest, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) }
    }
    default:
      return undefined
  }
}

/** The types that the array around a resolved item allows. */
export function itemTypesOf({ parent }: ResolvedField): ItemType[] {
  if (parent?.type === 'array') return [parent.of]
  return parent?.type === 'union' ? parent.of.filter((type) => type.type === 'unionOption') : []
}

/**
 * A new item, or `undefined` where the editor would have to choose something, as for a reference.
 * `key` is a neighbour's key, if it has one.
 */
export function newItem(type: ItemType, types: SchemaType[] = [], key?: Record<string, Json>) {
  const value = type.initialValue ?? blankOf(type.value, type.title ?? type.name, types)
  if (!isRecord(value)) return value
  const named = type.type === 'unionOption' && { _type: type.name }
  return withFreshKeys({ ...value, ...named, ...key }, key && Object.keys(key)[0])
}
