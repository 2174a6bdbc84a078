import { formatPath, type EditInfo, type FieldNode } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { Markup, Reading } from '../../protocol/adapter.js'

/** A field's address, in the shape of Contentful's older marks. */
export type ContentfulField = {
  space?: string
  environment?: string
  entityType: 'Entry' | 'Asset'
  entity: string
  field: string
  locale: string
}

const ENTITY_PATH =
  /\/spaces\/([^/]+)\/environments\/([^/]+)\/(entries|assets)\/([^/?]+)[^?]*\?(.*)/

function fromHref(href: string): Partial<Record<keyof ContentfulField, unknown>> | undefined {
  const [, space, environment, kind, entity, search] = ENTITY_PATH.exec(href) ?? []
  if (!entity) return undefined
  const query = new URLSearchParams(search)
  const entityType = kind === 'assets' ? 'Asset' : 'Entry'
  const [field, locale] = [query.get('focusedField'), query.get('focusedLocale')]
  return { space, environment, entityType, entity, field, locale }
}

export function fieldIn(info: EditInfo & { contentful?: unknown }): ContentfulField | undefined {
  if (!info.origin?.includes('contentful.com')) return undefined
  const found = fromHref(info.href ?? '') ?? info.contentful
  const complete =
    isRecord(found) &&
    [found.entity, found.field, found.locale].every((part) => typeof part === 'string' && part)
  return complete ? (found as ContentfulField) : undefined
}

const nodeOfField = ({ entity, field, entityType, locale }: ContentfulField): FieldNode => ({
  id: entity,
  path: formatPath([field]),
  type: entityType,
  locale,
})

/** The field's page in the web app, if its space is known. */
function hrefOf(app: string, address: ContentfulField): string | undefined {
  const { space, environment = 'master', entityType, entity, field, locale } = address
  if (!space) return undefined
  const kind = entityType === 'Asset' ? 'assets' : 'entries'
  const path = ['spaces', space, 'environments', environment, kind, entity].map(encodeURIComponent)
  const query = new URLSearchParams({ focusedField: field, focusedLocale: locale })
  return `${app}/${path.join('/')}/?${query}`
}

const PREFIX = 'data-contentful-'
const NAMES = ['field-id', 'entry-id', 'asset-id', 'locale', 'space', 'environment']

/** The distinct fields read so far, which the editor is told the number of. */
export interface Tally {
  manual: Set<string>
  automatic: Set<string>
}

export function contentfulMarkup(
  app: string | undefined,
  options: Pick<ContentfulField, 'locale' | 'space' | 'environment'>,
  tally: Tally,
): Markup {
  function reading(info: EditInfo, field: ContentfulField, seen: Set<string>): Reading {
    seen.add(`${field.entity} ${field.field} ${field.locale}`)
    const href = info.href ?? (app && hrefOf(app, field))
    return { info: href ? { ...info, href } : info, node: nodeOfField(field) }
  }

  return {
    // The greeting counts the fields, and may come before the editor has said anything.
    needsWholePage: true,
    attributes: NAMES.map((name) => PREFIX + name),
    readInfo(info) {
      const field = fieldIn(info)
      return field && reading(info, field, tally.automatic)
    },
    readElement(element) {
      const [field, entry, asset, locale, space, environment] = NAMES.map(
        (name) => element.getAttribute(PREFIX + name) || undefined,
      )
      const entity = entry ?? asset
      if (!field || !entity) return undefined
      const contentful: ContentfulField = {
        entityType: entry ? 'Entry' : 'Asset',
        entity,
        field,
        locale: locale ?? options.locale,
        space: space ?? options.space,
        environment: environment ?? options.environment,
      }
      const info = { origin: 'contentful.com', contentful }
      return reading(info, contentful, tally.manual)
    },
  }
}
