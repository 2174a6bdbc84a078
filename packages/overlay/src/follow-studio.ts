import type { VisualEditingController } from './controller.js'
import type { PageIndex } from './page/page-index.js'
import type { OverlayState } from './state.js'

const EDITING_CAPABILITIES = ['edit', 'snapshots', 'fieldChanges'] as const

/** Tells the studio what is on the page, does what it asks, and starts editing if it allows. */
export function followStudio(
  { state, page }: { state: OverlayState; page: PageIndex },
  controller: VisualEditingController,
  withUi: (use?: (ui: { startEditing(): void }) => void) => void,
): void {
  const { connection } = controller
  const sendToggle = () => connection.send('toggle', { enabled: state.enabled })
  const isConnected = () => connection.status.state === 'connected'
  let sent = ''

  function report() {
    if (!isConnected()) return
    const documents = page.documents()
    if (sent !== (sent = JSON.stringify(documents))) connection.send('documents', { documents })
    if (EDITING_CAPABILITIES.some((name) => connection.can(name))) withUi((ui) => ui.startEditing())
  }

  function catchUp() {
    if (!isConnected()) return
    withUi()
    page.whenRead(report)
  }

  connection.on('focus', ({ node, scroll }) => controller.focus(node, { scroll }))
  connection.on('blur', () => state.setFocused())
  connection.on('flash', controller.flash)
  connection.on('toggle', ({ enabled = !state.enabled }) => state.setEnabled(enabled))
  connection.onStatus(catchUp)
  state.on('editables', catchUp)
  state.on('enabled', sendToggle)
  sendToggle()
  // An adapter may have connected already. Reading the page ends in `editables`, which reports.
  if (isConnected()) page.readAll()
}
