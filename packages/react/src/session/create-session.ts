import { createVisualEditing, type VisualEditingController } from '@inkpath/overlay'
import {
  coversUpdate,
  previewStore,
  type DocumentStore,
  type LiveQuery,
  type LiveQueryOptions,
  type LiveResult,
  type Update,
} from '@inkpath/studio-bridge'
import { forwardCalls } from '../forward-calls.js'
import type { VisualEditingProps } from '../visual-editing.js'

type WatchQuery = <Data>(
  options: LiveQueryOptions<Data>,
  listener: (result: LiveResult<Data>) => void,
) => LiveQuery<Data>

/** A running overlay, and what hooks need of it. */
export interface Session {
  readonly controller: VisualEditingController
  readonly store: DocumentStore
  loadWatchQuery(): Promise<WatchQuery>
}

/** Starts the overlay. Its callbacks are always those of the latest props. */
export function createSession(latest: () => VisualEditingProps): Session {
  const { plugins, components, history, ...options } = forwardCalls(latest)

  /** `false` gets the default, which reloads. */
  async function refresh(update: Update) {
    const { connection, documents } = controller
    const live = coversUpdate(connection, update, documents)
    const { refresh: own } = latest()
    if (own) return (await own(live ? { ...update, live } : update)) !== false || live
    // The connection reports a switch of perspective only for the sake of a site's own `refresh`.
    const asked =
      update.source !== 'perspective' || connection.latest('update')?.source === 'perspective'
    return live || !asked
  }

  const controller = createVisualEditing({
    ...options,
    refresh,
    history: history && {
      subscribe: (navigate) => history.subscribe(navigate),
      update: (navigation) => (latest().history ?? history).update(navigation),
    },
  })

  return {
    controller,
    get store() {
      return previewStore(controller.connection)
    },
    async loadWatchQuery() {
      const { watchQuery } = await import('./live-queries.js')
      const { markup } = options.adapter ?? {}
      return (query, listener) => watchQuery(controller.connection, { ...query, markup }, listener)
    },
  }
}
