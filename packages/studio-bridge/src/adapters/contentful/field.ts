import { formatPath, type EditInfo, type FieldNode } from '@inkpath/stega-encoder'
import { isRecord } from '../../protocol/shapes.js'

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

export function fieldOf(info: EditInfo & { contentful?: unknown }): ContentfulField | undefined {
  if (!info.origin?.includes('contentful.com')) return undefined
  const found = fromHref(info.href ?? '') ?? info.contentful
  const complete =
    isRecord(found) &&
    [found.entity, found.field, found.locale].every((part) => typeof part === 'string' && part)
  return complete ? (found as ContentfulField) : undefined
}

export const nodeOfField = ({ entity, field, entityType, locale }: ContentfulField): FieldNode => ({
  id: entity,
  path: formatPath([field]),
  type: entityType,
  locale,
})

/** The field's page in the web app, if its space is known. */
export function hrefOf(app: string, address: ContentfulField): string | undefined {
  const { space, environment = 'master', entityType, entity, field, locale } = address
  if (!space) return undefined
  const kind = entityType === 'Asset' ? 'assets' : 'entries'
  const path = ['spaces', space, 'environments', environment, kind, entity].map(encodeURIComponent)
  const query = new URLSearchParams({ focusedField: field, focusedLocale: locale })
  return `${app}/${path.join('/')}/?${query}`
}
