import { previewStore } from '@inkpath/studio-bridge'
import { pageStateOf } from '@inkpath/studio-bridge/internal'
import type { VisualEditingController } from '../../controller.js'
import type { VisualEditingOptions } from '../../options.js'
import { documentsOf } from '../../plugins/documents.js'
import type { AppContexts, Session } from './sessions.js'

/** What a site's components may use of a running overlay. */
export function createSession(
  controller: VisualEditingController,
  { adapter }: Pick<VisualEditingOptions, 'adapter'>,
  contexts?: AppContexts,
): Session {
  const { connection } = controller
  return {
    controller,
    contexts,
    get pageState() {
      return pageStateOf(connection)
    },
    documentsFor: (scope) => documentsOf(previewStore(connection), scope),
    async loadWatchQuery() {
      const { watchQuery } = await import('./live-queries.js')
      const markup = adapter?.markup
      return (query, listener) => watchQuery(connection, { ...query, markup }, listener)
    },
  }
}
