import type { VisualEditingController } from '../controller.js'
import type { Overlay } from '../overlay.js'

const EDITING_CAPABILITIES = ['edit', 'snapshots', 'fieldChanges'] as const

/** Tells the studio what is on the page, does what it asks, and starts editing if it allows. */
export function followStudio(overlay: Overlay, controller: VisualEditingController): void {
  const { connection, page } = overlay
  const sendToggle = () => connection.send('toggle', { enabled: overlay.enabled })
  const isConnected = () => connection.status.state === 'connected'
  let sent = ''

  function report() {
    if (!isConnected()) return
    const documents = page.documents()
    if (sent !== (sent = JSON.stringify(documents))) connection.send('documents', { documents })
    if (!EDITING_CAPABILITIES.some((name) => connection.can(name))) return
    overlay.editing ??= new Promise((resolve) =>
      overlay.withUi((ui) => resolve(ui.loadEditing(controller))),
    )
  }

  function catchUp() {
    if (!isConnected()) return
    overlay.withUi()
    page.whenRead(report)
  }

  connection.on('focus', ({ node, scroll }) => controller.focus(node, { scroll }))
  connection.on('blur', () => overlay.setFocused())
  connection.on('flash', controller.flash)
  connection.on('toggle', ({ enabled = !overlay.enabled }) => overlay.setEnabled(enabled))
  connection.onStatus(catchUp)
  overlay.on('editables', catchUp)
  overlay.on('enabled', sendToggle)
  sendToggle()
  // An adapter may have connected already. The end of the reading leads to `catchUp`.
  if (isConnected()) page.readAll()
}
