import { createDocumentStore } from '@inkpath/studio-bridge'
import { useSyncExternalStore } from 'react'
import { cms } from './cms-client.js'
import { onRecord } from './records.js'

/** The form and the preview both edit through this store, so each sees the other's typing. */
export const store = createDocumentStore(
  {
    load: cms.load,
    save: cms.save,
    subscribe: (listener) => onRecord(listener),
    mergesText: true,
    checksRevision: true,
  },
  { storage: sessionStorage },
)

export function useStoreState() {
  return useSyncExternalStore(store.onState, () => store.state)
}

/** A document with its unsaved edits, or `undefined` while it loads. */
export function useDraft(id: string) {
  return useSyncExternalStore(store.onChange, () => store.getDocument(id).get())
}
