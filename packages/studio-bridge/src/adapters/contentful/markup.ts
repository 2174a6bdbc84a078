import type { EditInfo } from '@inkpath/stega-encoder'
import type { Markup, Reading } from '../adapter.js'
import type { ContentfulOptions } from './contentful.js'
import { fieldOf, hrefOf, nodeOfField, type ContentfulField } from './field.js'

const PREFIX = 'data-contentful-'
const NAMES = ['field-id', 'entry-id', 'asset-id', 'locale', 'space', 'environment']

/** The distinct fields read so far, which the editor is told the number of. */
export interface Tally {
  manual: Set<string>
  automatic: Set<string>
}

export function contentfulMarkup(
  app: string | undefined,
  options: ContentfulOptions,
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
      const field = fieldOf(info)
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
