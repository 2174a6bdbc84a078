import type { VisualEditingController } from './controller.js'
import type { OverlayState } from './state.js'

/** Does what the studio asks. Its connecting is a sign of an editor, and loads the UI. */
export function followStudio(
  state: OverlayState,
  controller: VisualEditingController,
  withUi: () => void,
): void {
  const { connection } = controller
  const sendToggle = () => connection.send('toggle', { enabled: state.enabled })
  const wake = () => connection.status.state === 'connected' && withUi()

  connection.on('focus', ({ node, scroll }) => controller.focus(node, { scroll }))
  connection.on('blur', () => state.setFocused())
  connection.on('flash', controller.flash)
  connection.on('toggle', ({ enabled = !state.enabled }) => state.setEnabled(enabled))
  connection.onStatus(wake)
  state.on('enabled', sendToggle)
  sendToggle()
  // An adapter may have connected already.
  wake()
}
