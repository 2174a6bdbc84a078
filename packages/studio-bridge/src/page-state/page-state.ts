import { attempt, createEvents, onAbort, type Events } from '@inkpath/stega-encoder/internal'
import { createGuardedStore } from '../documents/store/create-document-store.js'
import type { DocumentChange, DocumentStore } from '../documents/store/document-store.js'
import { linkOf } from '../documents/store/store-link.js'
import { confirmsUnload, reportTyping } from '../documents/sync/report-typing.js'
import { studioSource } from '../documents/sync/studio-source.js'
import type { PreviewConnection } from '../preview/preview-connection.js'
import { pageLinkOf } from '../preview/page-link.js'
import { tabStorage } from '../preview/tab-storage.js'
import type { DocumentRef } from '../protocol/documents.js'
import type { Update } from '../protocol/messages.js'
import { FieldValues, type TypedValue } from './field-values.js'
import { Freshness } from './freshness.js'
import { WriteGuard } from './write-guard.js'

// A page is rendered from saved documents, and falls behind as they are edited. The page state is
// the one place that knows by how much: what is unsaved (`values`), which revision the page rendered
// and how its refresh stands (`freshness`), and so whether a field may be written now (`guard`).
// Live text, live queries and React's hooks subscribe to it, and its store refuses what it forbids.

interface PageEvents {
  /** A document loaded or changed. */
  change: DocumentChange
  typed: TypedValue
  /** A save or a refresh began or ended. */
  progress: undefined
}

export interface PageState extends Pick<Events<PageEvents>, 'on'> {
  readonly store: DocumentStore
  readonly values: FieldValues
  readonly freshness: Freshness
  readonly guard: WriteGuard
}

function createPageState(connection: PreviewConnection): PageState {
  const life = new AbortController()
  const { signal } = life
  const { on, emit } = createEvents<PageEvents>(signal)
  const values = new FieldValues(() => store.state.pending)
  const freshness = new Freshness(connection, values, signal, () => emit('progress'))
  const guard = new WriteGuard(connection, freshness, (ref) => store.getDocument(ref).get())

  const early = connection.latest('fieldChange')
  if (early) values.type(early)
  onAbort(
    signal,
    connection.on('fieldChange', (change) => emit('typed', values.type(change))),
    connection.on('perspective', () => freshness.update()),
    connection.onStatus(({ state }) => {
      if (state !== 'connected') return
      guard.writable = connection.can('mutations')
      values.forgetStudio()
      freshness.update()
    }),
  )

  // A page outside a studio could not save the edits that it took over.
  const inStudio = connection.status.state !== 'standalone' && !connection.signal.aborted
  const storage = inStudio && typeof window !== 'undefined' ? tabStorage(window) : undefined
  const source = studioSource(connection, (document, unsaved) => {
    values.hear(document, unsaved)
    freshness.update()
  })
  const confirmUnload = confirmsUnload(connection, signal, () => freshness.refresh === 'running')
  const options = { storage, name: 'preview', confirmUnload }
  const store: DocumentStore = createGuardedStore(source, options, guard)
  const hasStorage = storage !== undefined && storage === attempt(() => window.sessionStorage)
  reportTyping(connection, store, signal, hasStorage)
  linkOf(store)!.keep(({ id }) => freshness.rendersLive(id))
  linkOf(store)!.onEvict((document) => freshness.forget(document))
  store.onState(() => freshness.update())
  store.onChange((change) => {
    values.record(change)
    freshness.record(change, store.savedValue(change.document))
    const savedAt = change.previous === undefined && linkOf(store)!.latest(change.document)?.savedAt
    if (savedAt) freshness.noteLastSave(change.document, savedAt)
    emit('change', change)
  })

  onAbort(signal, store.destroy, () => delete pageLinkOf(connection).state)
  store.destroy = () => life.abort()
  if (connection.signal.aborted) store.destroy()
  else onAbort(connection.signal, store.destroy)
  return { store, values, freshness, guard, on }
}

const existing = (connection: PreviewConnection) =>
  pageLinkOf(connection).state as PageState | undefined

/** A connection has one, which ends with the connection or with its store. */
export const pageStateOf = (connection: PreviewConnection): PageState =>
  existing(connection) ?? (pageLinkOf(connection).state = createPageState(connection))

/**
 * The preview's store, which reads and writes through the studio. A connection has one, and it
 * ends with the connection. Creating it resends the edits that the last page left unsaved.
 */
export function previewStore(connection: PreviewConnection): DocumentStore {
  return pageStateOf(connection).store
}

/** Whether a live query renders this document, and so shows any change to it by itself. */
export function rendersLive(connection: PreviewConnection, id: string): boolean {
  return existing(connection)?.freshness.rendersLive(id) ?? false
}

/** Whether live queries show this update, so that a page with these documents needs no refresh. */
export function coversUpdate(
  connection: PreviewConnection,
  { source, document }: Update,
  onPage: readonly DocumentRef[],
): boolean {
  return existing(connection)?.freshness.covers({ source, document }, onPage) ?? false
}
