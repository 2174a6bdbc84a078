import type { Adapter } from '../../protocol/adapter.js'
import { connectPresentation } from './connect-presentation.js'
import { sanityMarkup } from './markup.js'
import type { SanityOptions } from './options.js'
export type { SanityOptions } from './options.js'
export type { SanityView } from './versions.js'

/** The adapter for the Presentation tool of Sanity Studio. */
export function sanity(options: SanityOptions = {}): Adapter {
  if (!options.projectId !== !options.dataset) {
    throw new TypeError('Inkpath: sanity() needs both projectId and dataset for live queries.')
  }
  return {
    name: 'Sanity',
    origins: [options.origin ?? []].flat(),
    markup: sanityMarkup(),
    connect: (host) => connectPresentation(host, options),
  }
}
