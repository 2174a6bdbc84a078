import { BridgeError } from '../../protocol/failures.js'
import type { RefusedEdit, StoreState } from './document-store.js'

/** For edits whose document does not load, and which so never get as far as a failed save. */
const PATIENCE_MS = 30_000

/** An edit with no owner may be another studio's, and holds up nothing here. */
export const isOwn = ({ obstacle }: RefusedEdit) => obstacle !== 'unowned'

/** Why waiting for this store to be saved is in vain, if it is. */
export function whyUnsaved({ error, refused }: StoreState): BridgeError | undefined {
  const refusal = refused.find(isOwn)
  if (refusal) return new BridgeError('refused', `An edit was not saved. ${refusal.message}`)
  return error ? new BridgeError('unavailable', `An edit is not saved yet. ${error}`) : undefined
}

interface Flushable {
  /** Without the preview's typing, which is not this store's to save. */
  state(): StoreState
  commitAll(): void
  onUpdate(listener: () => void): () => void
}

export function flush({ state, commitAll, onUpdate }: Flushable): Promise<void> {
  return new Promise((resolve, reject) => {
    function end(error?: BridgeError) {
      stop()
      clearTimeout(timer)
      if (error) reject(error)
      else resolve()
    }
    function check() {
      const now = state()
      const error = whyUnsaved(now)
      if (error || now.saving === 'saved') end(error)
      else if (now.saving === 'unsaved' && now.pending.length) commitAll()
    }
    commitAll()
    const stop = onUpdate(check)
    const timer = setTimeout(end, PATIENCE_MS, new BridgeError('timeout', 'Saving takes too long.'))
    check()
  })
}
