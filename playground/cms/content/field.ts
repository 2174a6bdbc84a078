import type { Json } from '@inkpath/stega-encoder'

// The CMS's own way to describe content. It drives the form and the validation, and
// `inkpath-schema.ts` translates it for the preview.

type FieldKind =
  | { kind: 'string'; maxLength: number; multiline?: boolean }
  | { kind: 'colour' }
  | { kind: 'number'; min: number; max: number }
  | { kind: 'boolean' }
  /** Titles by value. */
  | { kind: 'choice'; choices: Record<string, string> }
  | { kind: 'image' }
  | { kind: 'reference'; to: string }
  | { kind: 'richText' }
  | { kind: 'list'; of: ItemType[] }

export type Field = FieldKind & {
  name: string
  title: string
  /** @default false */
  readOnly?: boolean
  /**
   * A draft may leave it blank, but cannot be published so.
   * @default false
   */
  required?: boolean
}

export type FieldOf<Kind extends Field['kind']> = Extract<Field, { kind: Kind }>

export interface ObjectType {
  name: string
  title: string
  /** The first one names the object in lists. */
  fields: [Field, ...Field[]]
}

export interface ItemType extends ObjectType {
  initialValue: Record<string, Json>
}
