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
import type { OptimisticReducerAction } from '../hooks/use-optimistic.js'
import type { VisualEditingProps } from '../visual-editing.js'
import { watchEdits } from './watch-edits.js'

type WatchQuery = <Data>(
  options: LiveQueryOptions<Data>,
  listener: (result: LiveResult<Data>) => void,
) => LiveQuery<Data>

/** A running overlay, and what hooks need of it. */
export interface Session {
  readonly controller: VisualEditingController
  readonly store: DocumentStore
  onEdit(listener: (action: OptimisticReducerAction) => void): () => void
  loadWatchQuery(): Promise<WatchQuery>
}

/** Starts the overlay. Its callbacks are always those of the latest props. */
export function createSession(latest: () => VisualEditingProps): Session {
  const { plugins, components, history, ...options } = forwardCalls(latest)

  async function refresh(update: Update) {
    const live = coversUpdate(controller.connection, update, controller.documents)
    const { refresh: own } = latest()
    const handled = own && (await own(live ? { ...update, live } : update)) !== false
    return Boolean(handled || live)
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
    onEdit: (listener) => watchEdits(controller, listener),
    async loadWatchQuery() {
      const { watchQuery } = await import('./live-queries.js')
      const { markup } = options.adapter ?? {}
      return (query, listener) => watchQuery(controller.connection, { ...query, markup }, listener)
    },
  }
}
