import type { DocumentRef } from '@inkpath/studio-bridge'
import type { EditingContext } from '../editing-context.js'

/** A page's own documents come first; the hundreds in a listing can wait to be pointed at. */
const EAGER_DOCUMENTS = 20

/** Loads the documents that are likely to be edited, so that their changes arrive. */
export function loadDocuments({ host, connection, store, until, isPublished }: EditingContext) {
  const { controller } = host

  function load(document: DocumentRef | undefined) {
    if (document && connection.can('snapshots') && !isPublished()) store.getDocument(document)
  }

  function loadForPage() {
    if (!connection.can('snapshots')) return
    host.documents().slice(0, EAGER_DOCUMENTS).forEach(load)
    load(connection.latest('focus')?.node)
  }

  until(
    controller.on('editables', loadForPage),
    connection.onStatus(loadForPage),
    connection.on('perspective', loadForPage),
    connection.on('focus', ({ node }) => load(node)),
    controller.on('hover', (editable) => load(editable?.node)),
    controller.on('focus', (editable) => load(editable?.node)),
  )
  loadForPage()
}
