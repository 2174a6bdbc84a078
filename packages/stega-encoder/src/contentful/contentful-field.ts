import type { EditInfo } from '../edit-info.js'
import { sourceBeneath, type MarkFormat, type Place, type Source } from '../encoding/place.js'
import { markOf } from '../marks/encode.js'
import { buildMappingTree, type MappingTree } from '../source-map/mapping-tree.js'
import { isContainer, MAX_DEPTH, memberOf } from '../values/container.js'

export interface LinkOptions {
  /**
   * The web app's origin; in the EU, `https://app.eu.contentful.com`.
   * @default 'https://app.contentful.com'
   */
  targetOrigin?: string
  /**
   * With `'vercel'`, marks leave out the field's type and widget and are a third shorter.
   * @default 'contentful'
   */
  platform?: 'contentful' | 'vercel'
}

/** What a mapping says of a field, read from tables that may lack any of it. */
export type FieldFacts = Record<
  'space' | 'environment' | 'id' | 'field' | 'locale' | 'fieldType' | 'editorInterface',
  unknown
> & { isAsset: boolean }

const NAMED = ['id', 'space', 'environment', 'field', 'locale', 'fieldType'] as const

const BUILT_IN = /^(?:sidebar-|editor-)?builtin$/
const TEXT_WIDGET = /^(?:singleLine|multipleLine|tagEditor|listInput|checkbox|richTextEditor)$/
const TEXT_FIELD = /^(?:Symbol|Text|Array|RichText)$/

/** Ninetailed's personalisation compares these fields, in REST's spelling or GraphQL's. */
const NINETAILED =
  /^nt_?(?:experiences|name|description|audience_?id|rules|metadata|experience_?id|type|config|audience|variants)$/i

/** The source for a field, or which fact is missing. */
export function fieldSource(facts: FieldFacts): Source | string {
  for (const name of NAMED) {
    if (typeof facts[name] !== 'string') return `the source map gives no ${name} for it`
  }
  const widget = memberOf(facts.editorInterface, 'widgetId')
  const namespace = memberOf(facts.editorInterface, 'widgetNamespace')
  if (typeof widget !== 'string' || typeof namespace !== 'string') {
    return 'the source map gives no editorInterface for it'
  }

  const { id, field, locale, fieldType } = facts as Record<(typeof NAMED)[number], string>
  let advice
  if (!TEXT_FIELD.test(fieldType)) advice = `the field's type is ${fieldType}`
  else if (BUILT_IN.test(namespace) && !TEXT_WIDGET.test(widget)) advice = `edited with ${widget}`
  else if (NINETAILED.test(field)) advice = 'a field of Ninetailed'
  return {
    document: { id, locale },
    path: { parent: undefined, segment: field },
    record: facts,
    advice,
  }
}

/** The place of a field's value and of all within it; `embedded` spots an entity that is linked. */
export function fieldPlace(
  source: Source | string,
  embedded?: (value: unknown) => Place | undefined,
): Place {
  return {
    source,
    enter: (_path, segment, member) =>
      embedded?.(member) ??
      fieldPlace(
        memberOf(member, 'sys')
          ? 'a link to an entity without a source map'
          : sourceBeneath(source, segment),
        embedded,
      ),
  }
}

/** All strings of a field share one mark, which opens the field. */
export function contentfulFormat({ targetOrigin, platform }: LinkOptions): MarkFormat {
  const app = targetOrigin?.replace(/\/$/, '') ?? 'https://app.contentful.com'
  const marks = new Map<unknown, string>()

  function info(source: Source): EditInfo {
    const { space, environment, isAsset, id, field, locale, editorInterface, fieldType } =
      source.record as FieldFacts
    const entity = `${app}/spaces/${space}/environments/${environment}/${isAsset ? 'assets' : 'entries'}/${id}`
    return {
      origin: 'contentful.com',
      href: `${entity}/?focusedField=${field}&focusedLocale=${locale}&source=vercel-content-link`,
      ...(platform === 'vercel' ? {} : { contentful: { editorInterface, fieldType } }),
    }
  }

  return {
    info,
    mark(source) {
      if (!marks.has(source.record)) marks.set(source.record, markOf(info(source)))
      return marks.get(source.record)
    },
  }
}

/** Contentful's mappings go by JSON Pointer, at times without the leading slash. */
export function pointerTree(mappings: unknown): MappingTree | undefined {
  if (!isContainer(mappings)) return undefined
  return buildMappingTree(mappings, (pointer) =>
    pointer
      .replace(/^\//, '')
      .split('/', MAX_DEPTH + 1)
      .map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~')),
  )
}

export const UNMAPPED = 'the source map has no mapping for it'
