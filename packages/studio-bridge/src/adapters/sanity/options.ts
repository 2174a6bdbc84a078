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
   * The document types that have `liveEdit`, which the Studio does not tell. An edit of one is
   * written to the published document, as in the form.
   * @default none
   */
  liveEdit?: readonly string[]
  /**
   * Called with the Studio's view when a page connects, and when the editor chooses another. Store
   * it where the site's server will see it; if it is new, the page is refreshed once the returned
   * promise resolves.
   * @default Presentation loads the frame again, unless the page has a live query
   */
  onViewChange?: (view: SanityView) => unknown
}
