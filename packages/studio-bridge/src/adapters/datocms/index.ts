import type { Adapter } from '../../protocol/adapter.js'
import { connectPlugin } from './connect-plugin.js'
import { datocmsMarkup } from './markup.js'

export interface DatocmsOptions {
  /**
   * Where the Web Previews plugin, which frames the page, is served.
   * @default 'https://plugins-cdn.datocms.com'
   */
  origin?: string
}

/** The adapter for DatoCMS's Content Link and its Web Previews plugin. */
export function datocms({
  origin = 'https://plugins-cdn.datocms.com',
}: DatocmsOptions = {}): Adapter {
  const hrefs = new Map<string, string | undefined>()
  return {
    name: 'DatoCMS',
    origins: [origin],
    markup: datocmsMarkup(hrefs),
    connect: (host) => connectPlugin(host, hrefs),
  }
}
