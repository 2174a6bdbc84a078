// The model is what the admin panel needs to know of Payload's config, as JSON: the fields that its
// forms show, with their titles in the editor's language. The server describes it, because the
// panel's own copy of the config says nothing of Lexical's features and blocks.

import type { RichTextFeature } from '@inkpath/studio-bridge'

export const MODEL_PATH = '/inkpath/model'

export interface Model {
  /** By type: a collection's slug, or `globals/` and a global's. */
  entities: Record<string, Entity>
  /** Fields refer to these by index, since a block may hold itself. */
  blocks: Block[]
}

export interface Entity {
  title: string
  /** The field that names a document. */
  titleField?: string
  fields: Field[]
}

export interface Block {
  slug: string
  title: string
  fields: Field[]
}

/** What must be opened to see a field. A collapsible goes by Payload's index path. */
export type Cover = { tab: number; of: number; title: string } | { collapsible: string }

export interface Field {
  name: string
  /** Payload's own. A named tab is a `group`. */
  type: string
  title: string
  /** Between its parent and itself, outermost first. */
  covers: Cover[]
  required?: boolean
  readOnly?: boolean
  localized?: boolean
  hasMany?: boolean
  sortable?: boolean
  defaultValue?: string | number | boolean
  min?: number
  max?: number
  maxLength?: number
  maxRows?: number
  options?: { value: string; title: string }[]
  relationTo?: string | string[]
  fields?: Field[]
  /** Of a blocks field, or within rich text. */
  blocks?: number[]
  /** For Lexical: what an editor may add, and the types of node that the form can show. */
  features?: RichTextFeature[]
  nodes?: string[]
}

export const hasRows = ({ type }: Field) => type === 'array' || type === 'blocks'

export const blocksOf = (model: Model, field: Field): Block[] =>
  (field.blocks ?? []).map((index) => model.blocks[index]!)

/** `undefined` for a block type that the field does not have. */
export const rowFields = (model: Model, field: Field, blockType: unknown): Field[] | undefined =>
  field.fields ?? blocksOf(model, field).find(({ slug }) => slug === blockType)?.fields

/** The parts of an id such as `pages/1` or `globals/footer`, if the model has its type. */
export function locate(model: Model, id: string) {
  const [, slug = '', key = ''] = /^([^/]+)\/(.+)$/.exec(id) ?? []
  const isGlobal = slug === 'globals'
  const type = isGlobal ? id : slug
  if (!Object.hasOwn(model.entities, type) || /^\.\.?$/.test(key)) return undefined
  const path = `/${slug}/${encodeURIComponent(key)}`
  return { type, key, isGlobal, path, entity: model.entities[type]! }
}
