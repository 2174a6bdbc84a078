import { stegaDecode, type EditInfo } from '@inkpath/stega-encoder'
import { fromDottedPath } from '@inkpath/stega-encoder/internal'
import type { Markup, Reading } from '../../protocol/adapter.js'

/** What an editing URL opens, in the shape that the Web Previews plugin takes. */
interface Item {
  environment: string
  itemTypeId: string
  itemId: string
  fieldPath?: string
}

/** Has the same groups as the pattern that the plugin sends, which also names the project. */
export const ANY_PROJECT =
  /^https?:\/\/[^/]+(?:\/environments\/(?<environment>[^/]+))?\/editor\/item_types\/(?<item_type_id>[^/]+)\/items\/(?<item_id>[^/?#]+)[^#]*(?:#fieldPath=(?<field_path>.*))?/

export function itemOf(href: string | undefined, pattern: RegExp): Item | undefined {
  const { environment, item_type_id, item_id, field_path } = href?.match(pattern)?.groups ?? {}
  if (!item_type_id || !item_id) return undefined
  return {
    environment: environment || '__PRIMARY__',
    itemTypeId: item_type_id,
    itemId: item_id,
    fieldPath: field_path,
  }
}

const PREFIX = 'data-datocms-content-link-'

/** By a record's id, its editing URLs without their fields: one for each environment. */
export type RecordUrls = Map<string, Set<string>>

/** `records` gathers the records that are read. */
export function datocmsMarkup(records: RecordUrls): Markup {
  // A mark's `origin` is not the same everywhere, so DatoCMS is known by its URLs.
  function readInfo(info: EditInfo | undefined): Reading | undefined {
    const item = itemOf(info?.href, ANY_PROJECT)
    if (!info?.href || !item) return undefined
    const urls = records.get(item.itemId) ?? new Set()
    records.set(item.itemId, urls.add(info.href.replace(/#.*/s, '')))
    const path = fromDottedPath(item.fieldPath ?? '')
    return { info, node: { id: item.itemId, type: item.itemTypeId, path } }
  }

  return {
    readInfo,
    attributes: [`${PREFIX}url`, `${PREFIX}source`],
    attributesWin: true,
    readElement(element) {
      const href = element.getAttribute(`${PREFIX}url`)
      const info = href
        ? { origin: 'DatoCMS', href }
        : stegaDecode(element.getAttribute(`${PREFIX}source`) ?? '')
      return info && (readInfo(info) ?? { info })
    },
    targetAttributes: [`${PREFIX}group`],
    boundaryAttributes: [`${PREFIX}boundary`],
  }
}
