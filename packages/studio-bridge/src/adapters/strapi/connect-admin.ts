import type { AdapterHost, StudioLink } from '../adapter.js'

export function connectAdmin(host: AdapterHost, documentId?: string): StudioLink {
  host.post({ type: 'previewReady' })
  return {
    receive(data) {
      const type = (data as { type?: string } | null)?.type
      if (type === 'strapiScript') host.setStatus({ state: 'connected' })
      const document = documentId ? { id: documentId } : undefined
      if (type === 'strapiUpdate') host.emit('update', { source: 'mutation', document })
    },
  }
}
