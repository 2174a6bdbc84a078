import type { Editing, EditingHost } from './editing-host.js'

export function startEditing({ controller }: EditingHost): Editing {
  return {
    edit({ info, node }) {
      controller.connection.request('edit', { info, node }).catch(reportError)
    },
    destroy() {},
  }
}
