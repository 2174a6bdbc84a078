import type { PathSegment } from '@inkpath/stega-encoder'
import { documentKey } from '@inkpath/stega-encoder/internal'
import type { DocumentChange } from '../documents/store/document-store.js'
import type { PreviewConnection } from '../preview/preview-connection.js'
import { pageLinkOf } from '../preview/page-link.js'
import type { DocumentRef } from '../protocol/documents.js'
import type { Update } from '../protocol/messages.js'
import type { FieldValues } from './field-values.js'
import { findChanges, findShifts } from './find-changes.js'
import { Hands } from './hands.js'
import { Lag } from './lag.js'

// A render shows the revisions that were saved when it began. So every change waits until it is
// saved, and the page has caught up only once a refresh, or a run of each live query that holds
// the document, has succeeded after that. A change that the page cannot show asks for its refresh
// at once. One that live text shows asks when editing rests, to have the guess confirmed.

/** Time for the studio's own `update` to arrive, so that one save causes one refresh. */
const MERGE_MS = 100

/** Editing rests when no document has changed for this long. */
const REST_MS = 1000

const POLL_MS = 100

/** A page that is still here so long after its reload began has had that reload cancelled. */
const RELOAD_MS = 30_000

/** A live query, as far as freshness goes. */
export interface LiveSource {
  /** The documents that it keeps up to date; `undefined` while it cannot. */
  documents(): readonly DocumentRef[] | undefined
  /** Whether its last result was the published one, and holds this document. */
  showsPublished(id: string): boolean
  /** It has failed, and goes on showing the other perspective. */
  isStuck(): boolean
  /** The revision of each document that its last result includes. */
  rendered: WeakMap<Lag, number>
}

export class Freshness {
  readonly liveQueries = new Set<LiveSource>()
  readonly hands: Hands
  private readonly lags = new Map<string, Lag>()
  private readonly link
  /** The ids of the documents that have been on the page. A plugin may load others. */
  private readonly shown = new Set<string>()
  private onPage = { documents: undefined as unknown, ids: new Set<string>() }
  private lastRefresh: 'running' | 'done' | 'failed' = 'done'
  private lastChange = -Infinity
  /** When the site was asked for what the page shows. */
  private renderBegan = Date.now() - performance.now()
  private merging = false
  private awaitsReload = false
  private reloadBegan = -Infinity
  private resting: ReturnType<typeof setTimeout> | undefined

  constructor(
    private readonly connection: PreviewConnection,
    private readonly values: FieldValues,
    private readonly signal: AbortSignal,
    private readonly onProgress: () => void,
  ) {
    this.link = pageLinkOf(connection)
    this.hands = new Hands(signal)
    this.hands.holding.add(() => this.link.isHeld?.())
    signal.addEventListener('abort', () => clearTimeout(this.resting))
    this.notePage()
  }

  get refresh(): 'needed' | 'running' | 'done' | 'failed' {
    if (this.lastRefresh !== 'done') return this.lastRefresh
    if ([...this.liveQueries].some((query) => query.isStuck())) return 'failed'
    const waits = (lag: Lag) => lag.doubt || (lag.needed > lag.rendered && this.isSites(lag))
    return [...this.lags.values()].some(waits) ? 'needed' : 'done'
  }

  /** Whether the page lacks something that live text cannot show, or looks wrong. */
  get needsRender(): boolean {
    return [...this.lags.values()].some((lag) => lag.doubt || lag.urgent > lag.rendered)
  }

  /** Whether the default refresh has asked for the next page, which may arrive at any moment. */
  get isReloading(): boolean {
    return Date.now() - this.reloadBegan < RELOAD_MS
  }

  get published(): boolean {
    return this.connection.latest('perspective')?.perspective === 'published'
  }

  /** Whether the page has rendered the document's latest revision. */
  hasRendered(document: DocumentRef): boolean {
    const key = documentKey(document)
    return this.lags.get(key)?.rendered === this.values.documents.get(key)?.latest.revision
  }

  /**
   * The same, and no refresh can undo it. A live query's run says nothing of what the site renders
   * beside it, from a refresh that is slow or has failed.
   */
  hasSettled(document: DocumentRef): boolean {
    if (!this.hasRendered(document)) return false
    if (!this.rendersLive(document.id)) return true
    return this.lastRefresh === 'done' && !this.lags.get(documentKey(document))?.overtaken
  }

  /** Whether the page has yet to render a change to this document, or its draft at all. */
  isBehind(document: DocumentRef): boolean {
    const lag = this.lags.get(documentKey(document))
    return (lag && lag.needed > lag.rendered) || this.showsPublished(document)
  }

  /** Whether the refresh that is under way will show every change to this document. */
  isCatchingUp(document: DocumentRef): boolean {
    const lag = this.lags.get(documentKey(document))
    return this.lastRefresh === 'running' && (!lag || lag.asked >= lag.needed)
  }

  hasShifted(document: DocumentRef): boolean {
    return this.lags.get(documentKey(document))?.hasShifted ?? false
  }

  /** The first index of this array that names another item in the page than in the document. */
  shiftedFrom(document: DocumentRef, array: readonly PathSegment[]): number {
    // An index into a document that is not on the page cannot have come from the page.
    if (!this.onPage.ids.has(document.id) && !this.rendersLive(document.id)) return Infinity
    if (this.showsPublished(document)) return 0
    return this.lags.get(documentKey(document))?.shiftedFrom(array) ?? Infinity
  }

  rendersLive(id: string): boolean {
    return this.queriesOf(id).length > 0
  }

  covers({ source, document }: Update, onPage: readonly DocumentRef[] | undefined): boolean {
    const working = [...this.liveQueries].map((query) => query.documents()).filter((is) => !!is)
    if (source === 'manual' || !working.length) return false
    const ids = new Set(working.flat().map(({ id }) => id))
    if (source !== 'perspective' && document && ids.has(document.id)) return true
    return onPage?.every(({ id }) => ids.has(id)) ?? false
  }

  /** `before` is what the CMS has of a document that has just loaded with unsaved edits. */
  record({ document, previous, value }: DocumentChange, before: DocumentChange['previous']) {
    const key = documentKey(document)
    const { revision } = this.values.documents.get(key)!.latest
    // A page that loads during a save may have been rendered before it.
    const lag = this.lags.get(key) ?? new Lag(document, this.values.isSaved(document) ? 0 : -1)
    this.lags.set(key, lag)
    const changes =
      revision || lag.rendered < 0 ? findChanges(revision ? previous : before, value) : []
    if (changes.length || lag.needed < 0) {
      lag.change(revision, findShifts(changes))
      if (previous === undefined) lag.urgent = revision
      this.lastChange = Date.now()
    }
    this.update()
  }

  /** A document has just loaded. If it was saved since the render began, the page may lack that. */
  noteLastSave(document: DocumentRef, savedAt: number) {
    const lag = this.lags.get(documentKey(document))
    if (lag && savedAt > this.renderBegan && this.isSites(lag)) this.doubt(document)
  }

  /** The store has let go of it. If it returns, the page is compared with it as with any other. */
  forget(document: DocumentRef) {
    this.lags.delete(documentKey(document))
    this.values.documents.delete(documentKey(document))
    this.values.hear(document, false)
  }

  /** The page cannot show the document's last change by itself. */
  needRefresh(document: DocumentRef) {
    const lag = this.lags.get(documentKey(document))
    if (lag) lag.urgent = lag.needed
    this.update()
  }

  /** The page does not look like this document, so the site is asked to render once more. */
  doubt(document: DocumentRef) {
    const lag = this.lags.get(documentKey(document))
    if (lag) lag.doubt = 'raised'
    this.update()
  }

  /** The arrays whose items the page visibly shows at the wrong indexes. */
  misplace(document: DocumentRef, arrays: readonly PathSegment[][]) {
    if (this.lags.get(documentKey(document))?.misplace(arrays)) this.onProgress()
  }

  /** A live query begins to run. Gives the function to call when its result shows. */
  beginQuery(query: LiveSource): () => void {
    const saved = this.savedRevisions()
    return () => {
      for (const [lag, revision] of saved) query.rendered.set(lag, revision)
      for (const [lag] of saved) {
        const queries = this.queriesOf(lag.document.id)
        const revisions = queries.map(({ rendered }) => rendered.get(lag) ?? lag.seen)
        if (queries.length) lag.render(Math.min(...revisions), true)
      }
      this.onProgress()
    }
  }

  beginRefresh(update: Update) {
    const live = this.refresh === 'done' && this.covers(update, this.link.documents)
    const fetched = new Map(this.savedRevisions())
    const saved = live ? [] : fetched
    for (const [lag, revision] of saved) {
      if (!this.rendersLive(lag.document.id)) lag.asked = revision
      lag.doubt &&= 'asked'
    }
    this.lastRefresh = 'running'
    this.onProgress()
    const began = Date.now()
    const succeed = () => {
      this.lastRefresh = 'done'
      if (!live) this.renderBegan = began
      for (const lag of this.lags.values()) lag.overtaken = (fetched.get(lag) ?? 0) < lag.needed
      for (const [lag, revision] of saved) {
        const { id } = lag.document
        if (lag.doubt === 'asked') lag.doubt = undefined
        // A live query shows its own result, whatever the site has fetched.
        if (!this.rendersLive(id)) lag.render(revision, this.onPage.ids.has(id))
      }
      this.update()
    }
    return { live, succeed }
  }

  failRefresh() {
    // A reload that waits for the editor is late, and has not failed.
    if (this.awaitsReload) return
    this.lastRefresh = 'failed'
    this.onProgress()
  }

  async whenUnused() {
    this.awaitsReload = true
    while (this.hands.areOn) await new Promise((resolve) => setTimeout(resolve, POLL_MS))
    this.awaitsReload = false
    // The overlay has been stopped meanwhile, and the page is the site's alone.
    if (this.connection.signal.aborted) await new Promise(() => {})
    this.reloadBegan = Date.now()
  }

  /** Takes note of what has been saved, and asks for the refresh that waited for it. */
  update() {
    this.values.noteSaves()
    this.notePage()
    this.onProgress()
    const due = this.due()
    if (due.some((lag) => lag.urgent > lag.asked || (lag.doubt && lag.hasShifted))) this.askSoon()
    else if (due.length) this.askAtRest()
  }

  private askSoon() {
    if (this.merging) return
    this.merging = true
    const release = this.connection.holdRefresh()
    setTimeout(() => {
      this.merging = false
      this.ask()
      release()
    }, MERGE_MS)
  }

  private askAtRest() {
    this.resting ??= setTimeout(() => {
      this.resting = undefined
      if (Date.now() - this.lastChange >= REST_MS && !this.hands.areNear) this.ask()
      else if (this.due().length) this.askAtRest()
    }, POLL_MS)
  }

  private ask() {
    const [first, other] = this.signal.aborted ? [] : this.due()
    const document = other ? undefined : first?.document
    if (first) void this.connection.refresh({ source: 'mutation', document })
  }

  private due(): Lag[] {
    return [...(this.published ? [] : this.lags)].flatMap(([key, lag]) => {
      const { latest, saved } = this.values.documents.get(key)!
      if (saved !== latest) return []
      return lag.doubt === 'raised' || (lag.needed > lag.asked && this.isSites(lag)) ? lag : []
    })
  }

  /** What a render that begins now will show. */
  private savedRevisions(): [Lag, number][] {
    return [...(this.published ? [] : this.lags)].flatMap(([key, lag]) => {
      const saved = this.values.documents.get(key)?.saved
      return saved ? [[lag, saved.revision]] : []
    })
  }

  private notePage() {
    const { documents } = this.link
    if (documents === this.onPage.documents) return
    const before = this.onPage.ids
    this.onPage = { documents, ids: new Set(documents?.map(({ id }) => id)) }
    for (const id of this.onPage.ids) this.shown.add(id)
    for (const lag of this.lags.values()) {
      const { id } = lag.document
      const arrived = this.onPage.ids.has(id) && !before.has(id)
      // It changed while it was away, and may have come from a router's cache.
      const unseen = lag.seen < lag.needed && lag.needed <= lag.rendered
      if (arrived && unseen && !this.rendersLive(id)) lag.doubt = 'raised'
    }
  }

  /** Whether only the site's refresh can bring this document's changes to the page. */
  private isSites({ document: { id } }: Lag): boolean {
    return this.shown.has(id) && !this.rendersLive(id)
  }

  private queriesOf(id: string): LiveSource[] {
    return [...this.liveQueries].filter((query) => query.documents()?.some((ref) => ref.id === id))
  }

  /** After a switch back to drafts, the published content stays until it has been replaced. */
  private showsPublished({ id }: DocumentRef): boolean {
    if ([...this.liveQueries].some((query) => query.showsPublished(id))) return true
    return Boolean(this.link.showsPublished) && !this.rendersLive(id)
  }
}
