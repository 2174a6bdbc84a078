import type { VisualEditingController } from '../controller.js'
import { loadChunk } from '../load-chunk.js'
import type { Overlay } from '../overlay.js'
import { documentsOf } from '../page/documents.js'
import { findEditables } from '../page/find-field.js'

/** Tells the studio what is on the page, does what it asks, and starts editing if it allows. */
export function followStudio(overlay: Overlay, controller: VisualEditingController): void {
  const { connection, highlights, page, signal } = overlay
  let sent = ''

  function sendDocuments() {
    if (connection.status.state !== 'connected' || page.scanning) return
    const documents = documentsOf(page.list())
    if (sent !== (sent = JSON.stringify(documents))) connection.send('documents', { documents })
  }

  function outline() {
    const nodes = connection.latest('highlight')?.nodes ?? []
    overlay.outlined = nodes.flatMap((node) => findEditables(page, node))
    highlights.redraw()
  }

  function onStatus() {
    if (connection.status.state !== 'connected') return
    void overlay.loadExtras()
    sendDocuments()
    if ((['edit', 'snapshots', 'fieldChanges'] as const).some((name) => connection.can(name))) {
      overlay.editing ??= loadChunk(import('./load-editing.js'), signal).then((module) =>
        module?.loadEditing(overlay, controller),
      )
    }
  }

  connection.on('focus', ({ node, scroll }) => controller.focus(node, { scroll }))
  connection.on('blur', () => controller.focus(undefined))
  connection.on('highlight', outline)
  connection.on('flash', controller.flash)
  connection.on('toggle', ({ enabled = !overlay.enabled }) => overlay.setEnabled(enabled))
  connection.on('schema', highlights.redraw)
  connection.on('titles', highlights.redraw)
  connection.onStatus(onStatus)
  overlay.on('editables', sendDocuments)
  overlay.on('editables', outline)
  overlay.on('enabled', (enabled) => connection.send('toggle', { enabled }))
  connection.send('toggle', { enabled: overlay.enabled })
  onStatus()
}
