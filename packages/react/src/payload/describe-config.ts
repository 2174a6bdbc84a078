import type { RichTextFeature } from '@inkpath/studio-bridge'
import type { Block, Cover, Entity, Field, Model } from './model.js'

type Label = string | false | Record<string, string> | ((context: object) => unknown) | undefined

interface LexicalConfig {
  resolvedFeatureMap: Map<string, { sanitizedServerFeatureProps?: { enabledHeadingSizes?: [] } }>
  features: {
    nodes: { node: { getType?(): string; replace?: { getType(): string } } }[]
    getSubFields?: Map<string, (of: object) => ConfigField[] | null>
  }
}

interface ConfigField extends Pick<
  Field,
  'required' | 'localized' | 'hasMany' | 'min' | 'max' | 'maxLength' | 'maxRows' | 'relationTo'
> {
  type?: string
  name?: string
  label?: Label
  hidden?: boolean
  virtual?: unknown
  defaultValue?: unknown
  admin?: { hidden?: boolean; disabled?: boolean; readOnly?: boolean; isSortable?: boolean }
  options?: (string | { value: string; label: Label })[]
  fields?: ConfigField[]
  tabs?: ConfigField[]
  blocks?: (ConfigEntity | string)[]
  blockReferences?: (ConfigEntity | string)[]
  editor?: { editorConfig?: LexicalConfig }
}

interface ConfigEntity {
  slug: string
  label?: Label
  labels?: { singular?: Label }
  admin?: { useAsTitle?: string }
  auth?: unknown
  fields: ConfigField[]
}

/** What we read of Payload's sanitized config. */
export interface SanitizedConfig {
  collections: ConfigEntity[]
  globals: ConfigEntity[]
  blocks?: ConfigEntity[]
}

export interface Translator {
  language: string
  fallbackLanguage?: string
  t?: unknown
}

const FEATURES: Record<string, RichTextFeature> = {
  blockquote: 'quote',
  unorderedList: 'bulletList',
  orderedList: 'numberedList',
  bold: 'bold',
  italic: 'italic',
  underline: 'underline',
  strikethrough: 'strike',
  inlineCode: 'code',
  link: 'link',
}

const BASIC_NODES = ['root', 'paragraph', 'text', 'linebreak', 'tab']

/** The page is given whatever the model has, and must never get these of a user. */
const CREDENTIALS = /^(apiKey|enableAPIKey|sessions|resetPassword|salt|hash|_verif)/

/** Where a list of fields stands within the nearest field that has a name. */
interface Nesting {
  covers: Cover[]
  indexes: number[]
  readOnly?: boolean
}

export function describeConfig(config: SanitizedConfig, i18n: Translator): Model {
  const blocks: Block[] = []
  const indexes = new Map<ConfigEntity, number>()

  function translate(label: Label, otherwise = ''): string {
    const given = typeof label === 'function' ? label({ i18n, t: i18n.t }) : label
    const texts = Object(given) as Record<string, unknown>
    const text =
      typeof given === 'object'
        ? (texts[i18n.language] ?? texts[i18n.fallbackLanguage ?? ''] ?? Object.values(texts)[0])
        : given
    return (typeof text === 'string' && text) || otherwise
  }

  function describeBlocks({ blockReferences, blocks: own }: ConfigField): number[] {
    return (blockReferences ?? own ?? []).flatMap((given) => {
      const block =
        typeof given === 'string' ? config.blocks?.find(({ slug }) => slug === given) : given
      if (block && !indexes.has(block)) {
        const { slug, labels } = block
        const described: Block = { slug, title: translate(labels?.singular, slug), fields: [] }
        indexes.set(block, blocks.push(described) - 1)
        described.fields = describeFields(block.fields)
      }
      return block ? indexes.get(block)! : []
    })
  }

  function describeLexical({ resolvedFeatureMap, features }: LexicalConfig) {
    const headings = resolvedFeatureMap.get('heading')?.sanitizedServerFeatureProps
    return {
      features: [
        ...(headings?.enabledHeadingSizes ?? []),
        ...[...resolvedFeatureMap.keys()].flatMap((key) => FEATURES[key] ?? []),
      ],
      nodes: BASIC_NODES.concat(
        features.nodes.flatMap(({ node }) => node.getType?.() ?? node.replace?.getType() ?? []),
      ),
      blocks: ['block', 'inlineBlock']
        .flatMap((type) => features.getSubFields?.get(type)?.({}) ?? [])
        .flatMap(describeBlocks),
    }
  }

  function describeField(field: ConfigField, { covers, readOnly }: Nesting): Field {
    const { type = 'group', required, localized, hasMany, relationTo, defaultValue } = field
    const { min, max, maxLength, maxRows } = field
    const lexical = field.editor?.editorConfig
    return {
      name: field.name!,
      title: translate(field.label, field.name),
      ...{ type, covers, readOnly, required, localized, hasMany, relationTo },
      ...{ min, max, maxLength, maxRows, sortable: field.admin?.isSortable },
      defaultValue: /string|number|boolean/.test(typeof defaultValue)
        ? (defaultValue as Field['defaultValue'])
        : undefined,
      options: field.options?.map((option) => {
        const { value, label } = typeof option === 'string' ? { value: option, label: '' } : option
        return { value, title: translate(label, value) }
      }),
      fields: field.fields && describeFields(field.fields),
      ...(type === 'blocks' && { blocks: describeBlocks(field) }),
      ...(lexical && describeLexical(lexical)),
    }
  }

  function describeFields(
    fields: ConfigField[],
    around: Nesting = { covers: [], indexes: [] },
  ): Field[] {
    return fields.flatMap((field, index) => {
      const { type, name, admin } = field
      const isShown = !(field.hidden || admin?.hidden || admin?.disabled || field.virtual)
      if (!isShown || name === 'id' || type === 'ui' || type === 'join') return []
      const indexes = [...around.indexes, index]
      const covers = [...around.covers]
      if (type === 'collapsible') covers.push({ collapsible: indexes.join('-') })
      if (!type) covers.push({ tab: index, of: fields.length, title: translate(field.label) })
      const nesting = { covers, indexes, readOnly: admin?.readOnly ?? around.readOnly }
      return name
        ? describeField(field, nesting)
        : describeFields(field.tabs ?? field.fields ?? [], nesting)
    })
  }

  const describeEntity = ({ slug, label, labels, admin, auth, fields }: ConfigEntity): Entity => ({
    title: translate(label ?? labels?.singular, slug),
    titleField: admin?.useAsTitle,
    fields: describeFields(fields).filter(
      ({ name }) =>
        !/^(_status|createdAt|updatedAt|deletedAt)$/.test(name) &&
        !(auth && CREDENTIALS.test(name)),
    ),
  })

  const entities = Object.fromEntries([
    ...config.collections
      .filter(({ slug }) => !slug.startsWith('payload-'))
      .map((collection) => [collection.slug, describeEntity(collection)] as const),
    ...config.globals.map((global) => [`globals/${global.slug}`, describeEntity(global)] as const),
  ])
  return { entities, blocks }
}
