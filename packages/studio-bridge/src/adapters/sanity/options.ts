import type { SanityView } from './versions.js'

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
