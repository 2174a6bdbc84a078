import type { Adapter } from '../../protocol/adapter.js'
import { connectPresentation } from './connect-presentation.js'
import { sanityMarkup } from './markup.js'
import type { SanityOptions } from './options.js'
export { sanityAuthorize, type PreviewUrlVerdict } from './authorize.js'
export type { SanityOptions } from './options.js'
export type { SanityView } from './versions.js'

/** The adapter for the Presentation tool of Sanity Studio. */
export function sanity(options: SanityOptions = {}): Adapter {
  if (!options.projectId !== !options.dataset) {
    throw new TypeError('Inkpath: sanity() needs both projectId and dataset for live queries.')
  }
  const { liveEdit = [] } = options
  if (!Array.isArray(liveEdit) || liveEdit.some((type) => typeof type !== 'string')) {
    throw new TypeError("Inkpath: liveEdit must list document types, such as ['settings'].")
  }
  return {
    name: 'Sanity',
    origins: [options.origin ?? []].flat(),
    markup: sanityMarkup(),
    connect: (host) => connectPresentation(host, options),
  }
}
