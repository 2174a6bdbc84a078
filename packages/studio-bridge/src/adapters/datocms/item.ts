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
