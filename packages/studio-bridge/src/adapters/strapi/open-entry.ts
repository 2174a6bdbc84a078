import type { DocumentRef } from '../../protocol/documents.js'

/** Strapi answers as soon as its input has rendered. What comes later has another cause. */
const ANSWER_MS = 5000

/** Works out which entry the admin panel has open, since its messages name only fields. */
export function trackOpenEntry(documentId: string | undefined) {
  let onPage: DocumentRef[] = []
  let asked: { entry: DocumentRef; field: string; at: number } | undefined
  let confirmed: DocumentRef | undefined

  return {
    setDocuments(documents: DocumentRef[]) {
      onPage = documents
    },
    ask({ id, locale }: DocumentRef, field: string) {
      const entry = { id, ...(locale && { locale }) }
      asked = !documentId || id === documentId ? { entry, field, at: Date.now() } : undefined
    },
    /** Strapi opens a field only for the open entry, so word of that field confirms the entry. */
    hearOf(field: string) {
      if (asked?.field !== field) return
      if (Date.now() - asked.at < ANSWER_MS) confirmed = asked.entry
      asked = undefined
    },
    /** `undefined` while it could be any of several: a guess would show one's text in another. */
    get(): DocumentRef | undefined {
      if (confirmed) return confirmed
      const [only, other] = onPage.filter(({ id }) => !documentId || id === documentId)
      return other ? undefined : only
    },
  }
}
