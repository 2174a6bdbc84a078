import type { AdapterHost, StudioLink } from '../protocol/adapter.js'
import type { DocumentRef } from '../protocol/documents.js'
import type { Update } from '../protocol/messages.js'
import type { PreviewConnection } from './preview-connection.js'

/** What a connection shares with its page state, which loads later and only if it is needed. */
interface PageLink {
  /** What the page last told the studio that it shows. */
  documents?: readonly DocumentRef[]
  /** The origin and scope of the studio that last connected, which owns the page's edits. */
  owner?: string
  /** Where no studio can reach the page, this lets a stand-in within it take that end. */
  local?: Pick<AdapterHost, 'emit' | 'setStatus'> & { setLink(link: StudioLink): void }
  /** Whether the default refresh would bring nothing that the page does not show. */
  canSkipReload?(update: Update): boolean
  /** Sends what waits for a pause, because the connection is about to close. */
  beforeClose?(): void
  /** Whether something holds up refreshes, as an editing session does. */
  isHeld?(): boolean
  /** The site's `refresh` was asked for published content, and has not shown drafts since. */
  showsPublished?: boolean
  /** There once the studio has named a perspective. */
  perspective?: { follow(): unknown; claim(): unknown }
  state?: {
    freshness: {
      /** Tells whether live queries show the update, and gives the function to call on success. */
      beginRefresh(update: Update): { live: boolean; succeed(): void }
      covers(update: Update, onPage: readonly DocumentRef[] | undefined): boolean
      failRefresh(): void
      /** Resolves when a reload would take nothing from under the editor's hands. */
      whenUnused(): Promise<void>
      update(): void
    }
  }
}

/** Kept on the connection itself, so that a second copy of this package finds it too. */
export const pageLinkOf = (connection: PreviewConnection): PageLink =>
  ((connection as unknown as Record<symbol, PageLink>)[Symbol.for('inkpath.page')] ??= {})
