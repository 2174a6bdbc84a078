import { onAbort } from '@inkpath/stega-encoder/internal'
import type { AdapterHost, StudioLink } from '../../protocol/adapter.js'
import { createDocumentStore } from '../store/create-document-store.js'
import type { DocumentSource } from '../store/document-store.js'
import { serveDocuments } from './serve-documents.js'

/**
 * Stands in for a studio within the page, so that the page edits a source as it would through one.
 * The page's own store keeps unsaved edits across a reload, and asks before the tab is closed.
 */
export function serveLocally(
  source: DocumentSource,
  emit: AdapterHost['emit'],
  signal: AbortSignal,
) {
  const store = createDocumentStore(source, { confirmUnload: false })
  // As from another window, a snapshot must not arrive within the call that caused it.
  const served = serveDocuments(store, (snapshot) =>
    queueMicrotask(() => emit('snapshot', snapshot)),
  )
  onAbort(signal, served.destroy, store.destroy)
  const link: StudioLink = {
    receive() {},
    // There is no form to show a field in, and a click must not open the field's link instead.
    send: { focus() {}, unload: served.unload },
    request: { load: served.load, mutate: served.mutate },
  }
  return { store, link }
}
