import type { Adapter } from '../../protocol/adapter.js'
import { connectPlugin } from './connect-plugin.js'
import { datocmsMarkup, type RecordUrls } from './markup.js'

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
  const records: RecordUrls = new Map()
  return {
    name: 'DatoCMS',
    origins: [origin],
    markup: datocmsMarkup(records),
    connect: (host) => connectPlugin(host, records),
  }
}
