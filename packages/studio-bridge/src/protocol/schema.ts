import type { Json } from '@inkpath/stega-encoder'

// These shapes are a superset of Sanity's, so that plugins written against those run unchanged.

export type SchemaType = DocumentSchema | NamedSchema

export interface DocumentSchema {
  type: 'document'
  name: string
  title?: string
  icon?: string
  fields: Record<string, SchemaField>
}

/** A type that `inline` values refer to by name. */
export interface NamedSchema {
  type: 'type'
  name: string
  title?: string
  value: SchemaValue
}

export interface SchemaField {
  type: 'objectField'
  name: string
  title?: string
  optional?: boolean
  /** Also holds for everything beneath the field. */
  readOnly?: boolean
  /**
   * For rich text: what an editor may add. What the field already holds is kept in any case.
   * @default what the block's own schema offers, or else all that the format can store
   */
  richText?: readonly RichTextFeature[]
  value: SchemaValue
}

export type RichTextFeature =
  | `h${1 | 2 | 3 | 4 | 5 | 6}`
  | 'quote'
  | 'bulletList'
  | 'numberedList'
  | 'bold'
  | 'italic'
  | 'underline'
  | 'strike'
  | 'code'
  | 'link'

export interface SchemaArrayItem {
  type: 'arrayItem'
  name: string
  title?: string
  value: SchemaValue
  /** What a newly inserted item holds. */
  initialValue?: Json
}

/** One of the types that an array allows. An item names its own in `_type`. */
export interface SchemaUnionOption {
  type: 'unionOption'
  name: string
  title?: string
  icon?: string
  value: SchemaValue
  /** What a newly inserted item holds. */
  initialValue?: Json
}

/** With `value`, one choice of a union. */
export interface SchemaString {
  type: 'string'
  value?: string
  title?: string
  multiline?: boolean
}

/** With `value`, one choice of a union. */
export interface SchemaNumber {
  type: 'number'
  value?: number
  title?: string
}

export interface SchemaUnion {
  type: 'union'
  of: SchemaUnionOption[] | (SchemaString | SchemaNumber)[]
  options?: Record<string, Json>
}

export interface SchemaObject {
  type: 'object'
  fields: Record<string, SchemaField>
  rest?: SchemaValue
  dereferencesTo?: string
}

export interface SchemaArray {
  type: 'array'
  of: SchemaArrayItem
}

export type SchemaValue =
  | SchemaString
  | SchemaNumber
  | SchemaUnion
  | SchemaObject
  | SchemaArray
  | { type: 'boolean' }
  | { type: 'null' }
  | { type: 'unknown' }
  | { type: 'inline'; name: string }
