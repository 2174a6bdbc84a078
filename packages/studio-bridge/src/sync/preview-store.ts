import type { PreviewConnection } from '../preview/preview-connection.js'
import { tabStorage } from '../preview/tab-storage.js'
import { createDocumentStore } from '../store/create-document-store.js'
import type { DocumentStore } from '../store/document-store.js'
import { studioSource } from './studio-source.js'

const stores = /* @__PURE__ */ new WeakMap<PreviewConnection, DocumentStore>()

/**
 * The preview's store, which reads and writes through the studio. A connection has one, and it
 * ends with the connection. Creating it resends the edits that the last page left unsaved.
 */
export function previewStore(connection: PreviewConnection): DocumentStore {
  const known = stores.get(connection)
  if (known) return known

  // A page outside a studio could not save the edits that it took over.
  const inStudio = connection.status.state !== 'standalone' && !connection.signal.aborted
  const storage = inStudio && typeof window !== 'undefined' ? tabStorage(window) : undefined
  const store = createDocumentStore(studioSource(connection), { storage, name: 'preview' })
  const { destroy } = store
  store.destroy = () => {
    if (stores.get(connection) === store) stores.delete(connection)
    destroy()
  }
  stores.set(connection, store)
  if (connection.signal.aborted) destroy()
  else connection.signal.addEventListener('abort', store.destroy)
  return store
}
