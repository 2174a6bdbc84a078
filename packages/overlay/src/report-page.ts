import type { PreviewConnection } from '@inkpath/studio-bridge'
import type { Needs } from './input/parts.js'

const EDITING_CAPABILITIES = ['edit', 'snapshots', 'fieldChanges'] as const

/** Tells the studio which documents are on the page, and starts editing if it allows that. */
export function reportPage(
  { state, page }: Needs<'state' | 'page'>,
  connection: PreviewConnection,
  startEditing: () => void,
): void {
  const isConnected = () => connection.status.state === 'connected'
  let sent = ''

  function report() {
    if (!isConnected()) return
    const documents = page.documents()
    if (sent !== (sent = JSON.stringify(documents))) connection.send('documents', { documents })
    if (EDITING_CAPABILITIES.some((name) => connection.can(name))) startEditing()
  }

  const catchUp = () => isConnected() && page.whenRead(report)
  connection.onStatus(catchUp)
  state.on('editables', catchUp)
  catchUp()
}
