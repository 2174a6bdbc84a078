import type { FieldNode } from '@inkpath/stega-encoder'
import type {
  SchemaArray,
  SchemaField,
  SchemaNumber,
  SchemaObject,
  SchemaString,
  SchemaUnion,
  SchemaValue,
} from '@inkpath/studio-bridge'

// The schema's types, under the names that plugins written for Sanity import.

export type { DocumentSchema, SchemaArrayItem, SchemaUnionOption } from '@inkpath/studio-bridge'
export type SanityNode = FieldNode
export type SchemaNode = SchemaValue
export type SchemaStringNode = SchemaString
export type SchemaNumberNode = SchemaNumber
export type SchemaObjectField<Value = SchemaValue> = SchemaField & { value: Value }
export type SchemaObjectNode<Value = SchemaValue> = SchemaObject & {
  fields: Record<string, SchemaObjectField<Value>>
}
export type SchemaArrayNode<Value = SchemaValue> = SchemaArray & { of: { value: Value } }
export type SchemaUnionNode<Value = SchemaValue> = SchemaUnion & {
  of: { value?: Value | string | number }[]
}
