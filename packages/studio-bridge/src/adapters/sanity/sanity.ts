import type { Adapter } from '../adapter.js'
import { connectPresentation } from './connect-presentation.js'
import { sanityMarkup } from './markup.js'
import type { SanityView } from './view.js'

export interface SanityOptions {
  /**
   * Where the Studio is served.
   * @default the page's own origin
   */
  origin?: string | string[]
  /** With `dataset`, lets live queries run in the Studio. */
  projectId?: string
  dataset?: string
  /**
   * The editor chose another view. Store it where the site's server will see it; the page is
   * refreshed once the returned promise resolves.
   * @default Presentation loads the frame again, unless the page has a live query
   */
  onViewChange?: (view: SanityView) => unknown
}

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
