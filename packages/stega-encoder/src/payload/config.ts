// The part of Payload's sanitized config that says what a value in a response is.

export interface Entity {
  slug: string
  fields: readonly object[]
}

/** `payload.config` will do. */
export interface PayloadConfig {
  collections: readonly Entity[]
  globals?: readonly Entity[]
  blocks?: readonly Entity[]
  localization?: false | { defaultLocale: string }
}

/** A field, or a tab, which has no `type`. */
export interface Field {
  type?: string
  name?: string
  localized?: boolean
  hidden?: boolean
  virtual?: boolean | string
  admin?: { hidden?: boolean; disabled?: boolean }
  fields?: readonly Field[]
  tabs?: readonly Field[]
  blocks?: readonly (Entity | string)[]
  blockReferences?: readonly (Entity | string)[]
  relationTo?: string | readonly string[]
  /** A join's. */
  collection?: string | readonly string[]
  editor?: {
    editorConfig?: {
      features: { getSubFields?: Map<unknown, (of: { node: unknown }) => readonly Field[] | null> }
    }
  }
}

const byName = /* @__PURE__ */ new WeakMap<object, Map<unknown, Field>>()

const flatten = (fields: readonly Field[]): Field[] =>
  fields.flatMap((field) => (field.name ? field : flatten(field.tabs ?? field.fields ?? [])))

/** Rows, collapsibles and tabs with no name hold no data, so their fields count as the parent's. */
export function fieldNamed(fields: readonly Field[], name: unknown): Field | undefined {
  if (!byName.has(fields)) byName.set(fields, new Map(flatten(fields).map((is) => [is.name, is])))
  return byName.get(fields)!.get(name)
}

export function blockNamed(config: PayloadConfig, field: Field, slug: unknown): Entity | undefined {
  const block = (field.blockReferences ?? field.blocks)?.find(
    (block) => (typeof block === 'string' ? block : block.slug) === slug,
  )
  return typeof block === 'string' ? config.blocks?.find((is) => is.slug === slug) : block
}
