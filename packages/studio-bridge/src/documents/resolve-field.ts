import { parsePath, type FieldNode, type PathSegment } from '@inkpath/stega-encoder'
import { attempt } from '@inkpath/stega-encoder/internal'
import type {
  DocumentSchema,
  NamedSchema,
  SchemaArray,
  SchemaArrayItem,
  SchemaField,
  SchemaObject,
  SchemaType,
  SchemaUnion,
  SchemaUnionOption,
  SchemaValue,
} from '../protocol/schema.js'
import { childOf } from './patches/value-at.js'

/** What the schema says of a node. Whatever it does not describe is `undefined`. */
export interface ResolvedField {
  document?: DocumentSchema
  field?: SchemaField | SchemaArrayItem | SchemaUnionOption
  /** What holds the field. For an item of an array of several types, that is their union. */
  parent?: DocumentSchema | SchemaObject | SchemaArray | SchemaUnion
  /** The field's type, with `inline` names looked up. */
  value?: SchemaValue
  /** The title, or else the name, of each step of the path that the schema describes. */
  titles: string[]
  /** Whether the field, or one that it lies beneath, is read-only. */
  readOnly: boolean
}

type Shape = SchemaValue | DocumentSchema | undefined

/** Bounds the work on types that refer to themselves, and on guesses among nested unions. */
const MAX_STEPS = 2000

/** A hand-written schema may put the items' type straight into `of`, with no `arrayItem` between. */
function withItem(array: SchemaArray): SchemaArray {
  if (!array.of || childOf(childOf(array.of, 'value'), 'type')) return array
  const type = childOf(array.of, 'type')
  const value = (type && type !== 'arrayItem' ? array.of : { type: 'unknown' }) as SchemaValue
  return { ...array, of: { type: 'arrayItem', name: 'item', value } }
}

/**
 * Looks a node up in the schema. With the document's value, each union is decided by its item's
 * `_type`; without, by the first type that has the rest of the path.
 */
export function resolveField(
  types: readonly SchemaType[] | undefined,
  node: FieldNode,
  documentValue?: unknown,
): ResolvedField {
  const typeName = node.type ?? childOf(documentValue, '_type')
  const document = types?.find(
    (type): type is DocumentSchema => type.type === 'document' && type.name === typeName,
  )
  let steps = 0

  function follow(shape: SchemaValue | undefined): SchemaValue | undefined {
    if (shape?.type === 'array') return withItem(shape)
    if (shape?.type !== 'inline') return shape
    if (++steps > MAX_STEPS) return undefined
    const named = types?.find(
      (type): type is NamedSchema => type.type === 'type' && type.name === shape.name,
    )
    return follow(named?.value)
  }

  /** Gives the first option that leads to a field, or else what is known so far. */
  function choose(
    union: SchemaUnion,
    data: unknown,
    tryOption: (option: SchemaUnionOption) => ResolvedField,
  ): ResolvedField | undefined {
    const name = childOf(data, '_type')
    for (const option of union.of) {
      if (option.type !== 'unionOption' || (name && option.name !== name)) continue
      const result = tryOption(option)
      if (name || result.field) return result
    }
    return undefined
  }

  function walk(shape: Shape, data: unknown, path: PathSegment[], known: ResolvedField) {
    const [segment, ...rest] = path
    if (segment === undefined || !shape || ++steps > MAX_STEPS) return known
    const child = childOf(data, segment)

    const enter = (
      field: NonNullable<ResolvedField['field']>,
      parent: ResolvedField['parent'],
    ): ResolvedField => {
      const value = follow(field.value)
      const next = {
        document,
        titles: [...known.titles, field.title ?? field.name],
        readOnly: known.readOnly || Boolean((field as SchemaField).readOnly),
      }
      return rest.length ? walk(value, child, rest, next) : { ...next, field, parent, value }
    }
    const within = (inner?: SchemaValue): ResolvedField => walk(follow(inner), data, path, known)

    if (typeof segment === 'string') {
      if (shape.type === 'union') return choose(shape, data, ({ value }) => within(value)) ?? known
      if (shape.type !== 'object' && shape.type !== 'document') return known
      const field = childOf(shape.fields, segment) as SchemaField | undefined
      return field ? enter(field, shape) : within((shape as SchemaObject).rest)
    }

    // Sanity describes an array of several types as a bare union.
    const union = shape.type === 'array' ? follow(shape.of.value) : shape
    if (union?.type !== 'union' || union.of[0]?.type !== 'unionOption') {
      return shape.type === 'array' ? enter(shape.of, shape) : known
    }
    const decidable = rest.length || union.of.length === 1 || childOf(child, '_type')
    const chosen = decidable && choose(union, child, (option) => enter(option, union))
    if (chosen) return chosen
    if (rest.length) return known
    return shape.type === 'array' ? enter(shape.of, union) : { ...known, parent: union }
  }

  const unknown = { document, titles: [], readOnly: false }
  // Paths come from the page and schemas off the wire: neither may break a label.
  return attempt(() => walk(document, documentValue, parsePath(node.path), unknown)) ?? unknown
}
