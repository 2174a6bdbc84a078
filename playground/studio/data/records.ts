import { useSyncExternalStore } from 'react'
import type { DocumentRecord } from '../../cms/content/document-record.js'

type Listener = (record: DocumentRecord, previous: DocumentRecord | undefined) => void

const listeners = new Set<Listener>()
const byId = new Map<string, DocumentRecord>()
let records: DocumentRecord[] = []

// The browser reconnects by itself, and each stream starts with every document.
new EventSource('/api/events').addEventListener('message', ({ data }) => {
  for (const record of JSON.parse(data) as DocumentRecord[]) {
    const previous = byId.get(record.id)
    if (previous && previous.revision >= record.revision) continue
    records = [...byId.set(record.id, record).values()]
    for (const listener of listeners) listener(record, previous)
  }
})

/** Reports each document that is saved or published, in this studio or another. */
export function onRecord(listener: Listener): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

/** Every document, as last saved. */
export function useRecords(): DocumentRecord[] {
  return useSyncExternalStore(onRecord, () => records)
}

export function titleOf({ value }: Pick<DocumentRecord, 'value'>): string {
  return String(value.title).trim() || 'Untitled'
}
