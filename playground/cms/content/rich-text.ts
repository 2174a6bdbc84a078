// Rich text is stored as Portable Text.

import type { RichTextFeature } from '@inkpath/studio-bridge'
import type { ObjectType } from './field.js'

export const blockStyles = ['normal', 'h2', 'blockquote'] as const
export const listItems = ['bullet', 'number'] as const
export const decorators = ['strong', 'em'] as const

/** The same, as the editor names it. */
export const features: RichTextFeature[] = [
  'h2',
  'quote',
  'bulletList',
  'numberedList',
  'bold',
  'italic',
  'link',
]

/** A block that is no text. */
export const callout: ObjectType = {
  name: 'callout',
  title: 'Callout',
  fields: [
    { name: 'heading', title: 'Heading', kind: 'string', maxLength: 80 },
    { name: 'advice', title: 'Advice', kind: 'string', maxLength: 400, multiline: true },
  ],
}

/** Each mark is a decorator, or the key of one of its block's links. */
export type Span = { _key: string; _type: 'span'; text: string; marks: string[] }
export type Link = { _key: string; _type: 'link'; href: string }
export type TextBlock = {
  _key: string
  _type: 'block'
  style: (typeof blockStyles)[number]
  listItem?: (typeof listItems)[number]
  level?: number
  markDefs?: Link[]
  children: Span[]
}
export type Block = TextBlock | { _key: string; _type: 'callout'; heading: string; advice: string }
