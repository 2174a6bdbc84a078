import type { DocumentRecord } from '../../cms/content/document-record.js'

/** The path of a document's own page on the site, if it has one. */
export function locationOf({ type, value }: DocumentRecord): string | undefined {
  if (type === 'story') return `/stories/${value.slug}`
  if (type === 'page') return value.slug === 'home' ? '/' : `/${value.slug}`
  return undefined
}
