import { createListeners, isRecord, keepUnchanged } from '@inkpath/stega-encoder/internal'
import type { DocumentChange, StoreState } from './document-store.js'
import type { Replica } from './replicas.js'

/** The page shows saved text, so a document that loads with unsaved edits is reported saved first. */
const firstValue = ({ base, value }: Replica) =>
  isRecord(base?.savedValue) ? keepUnchanged(value, base.savedValue) : value

/** Tells listeners what has changed since they last heard. A listener may itself edit. */
export function createNotifier(replicas: Map<string, Replica>, readState: () => StoreState) {
  const changes = createListeners<DocumentChange>()
  const states = createListeners<StoreState>()
  const heardValues = new WeakMap<Replica, Replica['value']>()
  let state: StoreState | undefined
  let heardState: StoreState | undefined
  let notifying = false
  let again = false

  function getState(): StoreState {
    const next = readState()
    const { pending = [] } = state ?? {}
    if (
      pending.length === next.pending.length &&
      pending.every((ref) => next.pending.includes(ref))
    ) {
      next.pending = pending
    }
    const keys = Object.keys({ ...state, ...next }) as (keyof StoreState)[]
    if (!state || keys.some((key) => next[key] !== state![key])) state = next
    return state
  }

  function notify() {
    again = true
    // Otherwise later listeners would hear of a listener's edit before the change that caused it.
    if (notifying) return
    notifying = true
    while (again) {
      again = false
      for (const replica of replicas.values()) {
        const previous = heardValues.get(replica)
        const value = previous === undefined ? firstValue(replica) : replica.value
        if (value === undefined || value === previous) continue
        if (value !== replica.value) again = true
        heardValues.set(replica, value)
        changes.notify({ document: replica.ref, previous, value })
      }
      if (heardState !== getState()) states.notify((heardState = getState()))
    }
    notifying = false
  }

  return { notify, getState, onChange: changes.add, onState: states.add }
}
