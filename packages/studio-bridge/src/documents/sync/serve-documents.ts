import { documentKey } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, DocumentValue, Snapshot, Transaction } from '../../protocol/documents.js'
import type { DocumentStore } from '../store/document-store.js'
import { linkOf } from '../store/store-link.js'

/** A preview has one save under way for each document, so a few ids are enough. */
const RECENT_IDS = 16

/** A document that the page has asked for. */
interface Subscription {
  ref: DocumentRef
  /** Its `load` has no answer yet, so any snapshot may be the page's first. */
  loading: boolean
  /** Whether the page was last told that it is unsaved. */
  unsaved?: boolean
}

/**
 * The studio's half of the preview's store. Snapshots hold the studio's optimistic value, so
 * typing in its form reaches the preview without waiting for the CMS.
 */
export function serveDocuments(store: DocumentStore, push: (snapshot: Snapshot) => void) {
  const subscribed = new Map<string, Subscription>()
  const recent = new Set<string>()
  /** The documents with a change that has yet to be saved, whether a page has them or not. */
  const changing = new Map<string, DocumentRef>()
  const savedAt = new Map<string, number>()
  let revision = 0
  let pages = 0

  const link = linkOf(store)

  const isUnsaved = (ref: DocumentRef) =>
    link?.latest(ref)?.held === true ||
    store.state.pending.some((other) => documentKey(other) === documentKey(ref))

  function snapshotOf(ref: DocumentRef): Snapshot {
    const value = store.getDocument(ref).get() as DocumentValue | null
    const includes = [...recent].filter((id) => store.includes(ref, id))
    const snapshot: Snapshot = { ...ref, value, revision: ++revision, includes }
    const key = documentKey(ref)
    const isFirst = subscribed.get(key)?.loading
    if (isFirst && savedAt.has(key)) snapshot.savedAt = savedAt.get(key)
    if (isUnsaved(ref)) {
      changing.set(key, ref)
      snapshot.unsaved = true
      const { held, savedValue = store.savedValue(ref) } = link?.latest(ref) ?? {}
      if (held) snapshot.held = true
      if (isFirst) snapshot.savedValue = savedValue
    }
    return snapshot
  }

  async function whenLoaded(refs: DocumentRef[]): Promise<Snapshot[]> {
    await Promise.all(refs.map((ref) => store.getDocument(ref).getSnapshot()))
    return refs.map(snapshotOf)
  }

  function report(ref: DocumentRef) {
    const subscription = subscribed.get(documentKey(ref))
    if (!subscription || store.getDocument(ref).get() === undefined) return
    subscription.unsaved = isUnsaved(ref)
    push(snapshotOf(ref))
  }

  function noteSaves() {
    for (const [key, ref] of changing) {
      if (isUnsaved(ref)) continue
      changing.delete(key)
      savedAt.set(key, Date.now())
    }
  }

  function reportSaving() {
    noteSaves()
    for (const { ref, unsaved = false } of subscribed.values()) {
      if (unsaved !== isUnsaved(ref)) report(ref)
    }
  }

  const stops = [
    store.onChange(({ document, previous }) => {
      if (previous !== undefined) changing.set(documentKey(document), document)
      noteSaves()
      report(document)
    }),
    link ? link.onUpdate(reportSaving) : store.onState(reportSaving),
    link?.keep((ref) => subscribed.has(documentKey(ref))),
  ]

  function submit(transaction: Transaction): Promise<void> {
    recent.add(transaction.id)
    if (recent.size > RECENT_IDS) recent.delete(recent.values().next().value!)
    return store.submit(transaction)
  }

  return {
    async load({ id, type, locale }: DocumentRef): Promise<Snapshot> {
      const ref = { id, ...(type && { type }), ...(locale && { locale }) }
      const subscription = { ref, loading: true }
      subscribed.set(documentKey(ref), subscription)
      reportSaving()
      const [snapshot] = await whenLoaded([ref])
      subscription.loading = false
      return snapshot!
    },
    async mutate(transaction: Transaction): Promise<Snapshot[]> {
      const page = pages
      await submit(transaction).catch((error) => {
        // The page shows the refusal, so the studio does only if that page has gone.
        const refused = store.state.refused.find((one) => one.transaction.id === transaction.id)
        if (refused && page === pages) store.dismiss(refused)
        throw error
      })
      const refs = transaction.mutations.map(({ id, locale }) => ({
        id,
        ...(locale && { locale }),
      }))
      // It is saved, so a document that cannot be read must not pass for a refusal.
      return whenLoaded([...new Map(refs.map((ref) => [documentKey(ref), ref])).values()]).catch(
        () => [],
      )
    },
    /** For an edit whose page cannot wait for the answer. A refusal is in the store's state. */
    save: (transaction: Transaction) => submit(transaction).catch(() => {}),
    unload: (ref: DocumentRef) => void subscribed.delete(documentKey(ref)),
    /** A new page has connected, and will say what it needs. */
    reset() {
      pages++
      subscribed.clear()
    },
    destroy: () => stops.forEach((stop) => stop?.()),
  }
}
