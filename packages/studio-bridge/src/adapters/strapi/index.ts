import type { Adapter } from '../../protocol/adapter.js'
import { connectAdmin } from './connect-admin.js'
import { strapiMarkup } from './markup.js'
export { cleanStrapiResponse, type CleanStrapiOptions } from './clean-strapi-response.js'
export { fetchStrapi, type FetchStrapiOptions } from './fetch-strapi.js'

export interface StrapiOptions {
  /** Where Strapi's admin panel is served. */
  origin: string
  /**
   * The entry that the admin panel has open. Strapi's messages do not name it.
   * @default the only entry on the page, or the one for which Strapi last opened a field
   */
  documentId?: string
}

/** The adapter for Strapi 5's Live Preview. */
export function strapi(options: StrapiOptions): Adapter {
  if (typeof options?.origin !== 'string' || !options.origin) {
    throw new TypeError('Inkpath: strapi() needs an origin, such as "https://cms.example.com".')
  }
  const { origin, documentId } = options
  return {
    name: 'Strapi',
    origins: [origin],
    markup: strapiMarkup(origin),
    connect: (host) => connectAdmin(host, documentId),
  }
}
