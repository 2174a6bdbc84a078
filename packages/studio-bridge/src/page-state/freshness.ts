import { formatPath, type PathSegment } from '@inkpath/stega-encoder'
import { documentKey } from '@inkpath/stega-encoder/internal'
import type { DocumentChange } from '../documents/store/document-store.js'
import type { PreviewConnection } from '../preview/preview-connection.js'
import { pageLinkOf } from '../preview/refresh-queue.js'
import type { DocumentRef } from '../protocol/documents.js'
import type { Update } from '../protocol/messages.js'
import type { FieldValues } from './field-values.js'
import { findChanges } from './find-changes.js'

// A render shows the revisions that were saved when it began. So a document that the page cannot
// show by itself waits until it is saved, asks for one refresh, and has caught up only once that
// succeeds. Only a change asks for a refresh, never a render, so refreshes cannot loop.

/** Time for the studio's own `update` to arrive, so that one save causes one refresh. */
const MERGE_MS = 100

/** How far the page is behind a document, in its revisions. */
interface Lag {
  /** The page has rendered this revision, or a later one. */
  rendered: number
  /** The page is wrong until it has rendered this one. */
  needed: number
  /** A refresh was already asked for this one. */
  asked: number
  /** Arrays whose items have moved, come or gone since `rendered`, each from some index on. */
  shifts: { array: string; from: number; revision: number }[]
}

/** The documents that one live query keeps up to date; `undefined` while it cannot. */
type LiveDocuments = () => readonly DocumentRef[] | undefined

/** Stands for this array in every item, because the arrays further up may be reordered too. */
const anyIndex = (path: readonly PathSegment[]) =>
  formatPath(path.map((segment) => (typeof segment === 'string' ? segment : 0)))

export class Freshness {
  readonly liveQueries = new Set<LiveDocuments>()
  private readonly lags = new Map<string, Lag>()
  /** The ids of the documents that have been on the page. A plugin may load others. */
  private readonly shown = new Set<string>()
  private lastRefresh: 'running' | 'done' | 'failed' = 'done'
  private merging = false

  constructor(
    private readonly connection: PreviewConnection,
    private readonly values: FieldValues,
    private readonly signal: AbortSignal,
    private readonly onProgress: () => void,
  ) {}

  get refresh(): 'needed' | 'running' | 'done' | 'failed' {
    const behind = [...this.lags.values()].some(({ needed, rendered }) => needed > rendered)
    return behind && this.lastRefresh === 'done' ? 'needed' : this.lastRefresh
  }

  get published(): boolean {
    return this.connection.latest('perspective')?.perspective === 'published'
  }

  /** Whether the page has rendered the document's latest revision. */
  hasRendered(document: DocumentRef): boolean {
    const key = documentKey(document)
    return this.lags.get(key)?.rendered === this.values.documents.get(key)?.latest.revision
  }

  /** The first index of this array that names another item in the page than in the document. */
  shiftedFrom(document: DocumentRef, array: readonly PathSegment[]): number {
    const shifts = this.lags.get(documentKey(document))?.shifts ?? []
    return Math.min(...shifts.flatMap((one) => (one.array === anyIndex(array) ? one.from : [])))
  }

  rendersLive(id: string): boolean {
    return [...this.liveQueries].some((documents) => documents()?.some((ref) => ref.id === id))
  }

  covers({ source, document }: Update, onPage: readonly DocumentRef[] | undefined): boolean {
    const working = [...this.liveQueries].map((documents) => documents()).filter((is) => !!is)
    if (source === 'manual' || !working.length) return false
    const ids = new Set(working.flat().map(({ id }) => id))
    if (source !== 'perspective' && document && ids.has(document.id)) return true
    return onPage?.every(({ id }) => ids.has(id)) ?? false
  }

  record({ document, previous, value }: DocumentChange) {
    const key = documentKey(document)
    const { revision } = this.values.documents.get(key)!.latest
    // A page that loads during a save may have been rendered before it.
    const start = this.values.isSaved(document) ? 0 : -1
    const lag = this.lags.get(key) ?? { rendered: start, needed: start, asked: start, shifts: [] }
    this.lags.set(key, lag)
    if (this.waitsForRefresh(document)) {
      for (const { path, movedFrom: from } of previous ? findChanges(previous, value) : []) {
        if (from !== undefined) lag.shifts.push({ array: anyIndex(path), from, revision })
      }
      if (!revision || lag.shifts.at(-1)?.revision === revision) lag.needed = revision
    }
    this.update()
  }

  /** The page cannot show the document's last change by itself. */
  needRefresh(document: DocumentRef) {
    if (!this.waitsForRefresh(document)) return
    const key = documentKey(document)
    this.lags.get(key)!.needed = this.values.documents.get(key)!.latest.revision
    this.update()
  }

  /** A render of these documents begins, or else of all. Gives the function to call on success. */
  beginRender(documents?: readonly DocumentRef[]): () => void {
    const keys = this.published ? [] : (documents?.map(documentKey) ?? [...this.lags.keys()])
    const rendering = keys.flatMap((key) => {
      const [lag, saved] = [this.lags.get(key), this.values.documents.get(key)?.saved]
      if (!lag || !saved) return []
      if (!documents) lag.asked = saved.revision
      return { lag, revision: saved.revision }
    })
    return () => {
      for (const { lag, revision } of rendering) {
        lag.rendered = Math.max(lag.rendered, revision)
        lag.shifts = lag.shifts.filter((shift) => shift.revision > revision)
      }
      this.onProgress()
    }
  }

  beginRefresh(update: Update) {
    const onPage = pageLinkOf(this.connection).documents
    const live = this.refresh === 'done' && this.covers(update, onPage)
    const rendered = this.beginRender(live ? [] : undefined)
    this.lastRefresh = 'running'
    this.onProgress()
    const succeed = () => {
      this.lastRefresh = 'done'
      rendered()
    }
    return { live, succeed }
  }

  failRefresh() {
    this.lastRefresh = 'failed'
    this.onProgress()
  }

  /** Takes note of what has been saved, and asks for the refresh that waited for it. */
  update() {
    this.values.noteSaves()
    this.onProgress()
    if (this.merging || !this.due().length) return
    this.merging = true
    const release = this.connection.holdRefresh()
    setTimeout(() => {
      this.merging = false
      const [first, other] = this.signal.aborted ? [] : this.due()
      const document = other ? undefined : first
      if (first) void this.connection.refresh({ source: 'mutation', document })
      release()
    }, MERGE_MS)
  }

  private due(): DocumentRef[] {
    return [...(this.published ? [] : this.lags)].flatMap(([key, { needed, asked }]) => {
      const { ref, latest, saved } = this.values.documents.get(key)!
      return needed > asked && saved === latest ? ref : []
    })
  }

  /** Whether only a refresh can bring this document's changes to the page. */
  private waitsForRefresh({ id }: DocumentRef): boolean {
    const { documents } = pageLinkOf(this.connection)
    if (!this.shown.has(id) && documents?.some((ref) => ref.id === id)) this.shown.add(id)
    return this.shown.has(id) && !this.rendersLive(id)
  }
}
