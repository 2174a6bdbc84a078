// A format translates between stored rich text and one small tree, which the editor works on. What
// the tree has no word for travels in `source`, and comes back to the format when it writes. Blocks
// that the editor did not change are never written anew, so they stay exactly as they were stored.

import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { RichTextFeature, SchemaValue } from '@inkpath/studio-bridge'

export interface RichTextMark {
  /** `other` is a mark that the editor keeps on its text, but cannot add. */
  type: 'bold' | 'italic' | 'underline' | 'strike' | 'code' | 'link' | 'other'
  href?: string
  /** Tells kinds of `other` apart, so that each is drawn as the site draws it. */
  variant?: string
  source?: Json
}

export interface RichTextNode {
  /**
   * `paragraph` and `heading` hold `text`, `break` and `inline`. A `list` holds `item`s, and each
   * of those a `paragraph` and then lists. `object` and `inline` are kept whole, and never opened.
   */
  type: 'paragraph' | 'heading' | 'quote' | 'list' | 'item' | 'object' | 'text' | 'break' | 'inline'
  content?: RichTextNode[]
  text?: string
  marks?: RichTextMark[]
  /** Of a heading, from 1 to 6. */
  level?: number
  /** Of a list. */
  ordered?: boolean
  /** A paragraph's own style, or the name of an object's type. */
  variant?: string
  /** Of a block. The editor gives one to each block that has none, and keeps them unique. */
  key?: string
  /** Whatever the format needs to write the node again. Both halves of a split node get it. */
  source?: Json
}

export interface RichTextFormat {
  name: string
  /** What the format can store. */
  features: readonly RichTextFeature[]
  /**
   * Whether quotes and list items hold any blocks. Otherwise a quote holds text.
   * @default false
   */
  nests?: boolean
  /** The path from a field's value to its array of blocks; `undefined` for any other value. */
  findBlocks(value: Json | undefined): PathSegment[] | undefined
  read(blocks: Json[]): RichTextNode[]
  /**
   * The blocks to store for one of the top nodes: as many as it was read from, if it is unchanged.
   * `stored` is what `read` was given.
   */
  write(node: RichTextNode, stored: readonly Json[]): Json[]
  /** Mends what spans blocks, such as an id that a paste has repeated, before they are stored. */
  finish?(blocks: Json[], stored: readonly Json[]): Json[]
  /** What a schema in the CMS's own terms allows, given the type of each property of a block. */
  allowedBy?(typeOf: (property: string) => SchemaValue | undefined): RichTextFeature[] | undefined
}

export type JsonObject = Record<string, Json>

export const isObject = isRecord as (value: Json | undefined) => value is JsonObject

export const listOf = (value: Json | undefined) => (Array.isArray(value) ? value : [])

/** A copy of an object that lacks these properties. Anything else counts as an empty object. */
export function without(value: Json | undefined, ...names: string[]): JsonObject {
  const entries = isObject(value) ? Object.entries(value) : []
  return Object.fromEntries(entries.filter(([name]) => !names.includes(name)))
}

export const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'] as const

export const ALL_FEATURES: readonly RichTextFeature[] = [
  ...HEADINGS,
  'quote',
  'bulletList',
  'numberedList',
  'bold',
  'italic',
  'underline',
  'strike',
  'code',
  'link',
]
