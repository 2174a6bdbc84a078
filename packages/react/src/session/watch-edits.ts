import type { VisualEditingController } from '@inkpath/overlay'
import { previewStore } from '@inkpath/studio-bridge'
import type { OptimisticReducerAction } from '../hooks/use-optimistic.js'

/** Reports each change to a document. A studio sends changes only for those that are loaded. */
export function watchEdits(
  controller: VisualEditingController,
  listener: (action: OptimisticReducerAction) => void,
): () => void {
  const { connection } = controller
  const store = previewStore(connection)

  function loadPage() {
    if (connection.can('snapshots')) controller.documents.forEach(store.getDocument)
  }

  const stops = [
    controller.on('editables', loadPage),
    connection.onStatus(loadPage),
    store.onChange(({ document: { id, locale }, previous, value }) => {
      const document = value ?? previous
      if (previous === undefined || !document) return
      const type = !previous ? 'appear' : value ? 'mutate' : 'disappear'
      listener({ document, id, originalId: id, locale, type })
    }),
  ]
  loadPage()
  return () => stops.forEach((stop) => stop())
}
