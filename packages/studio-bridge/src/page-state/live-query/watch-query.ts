// The studio runs the query, and sends plain results. Unsaved edits are laid over the last one
// through its source map, and it is marked here. Once they are saved, the query runs again.

import { stegaClean, type Json, type SourceMap } from '@inkpath/stega-encoder'
import { documentKey, messageOf } from '@inkpath/stega-encoder/internal'
import type { DocumentChange } from '../../documents/store/document-store.js'
import type { PreviewConnection } from '../../preview/preview-connection.js'
import { randomId } from '../../protocol/envelope.js'
import type { StudioMessages } from '../../protocol/messages.js'
import type { LiveSource } from '../freshness.js'
import { pageStateOf } from '../page-state.js'
import { createView } from './create-view.js'
import type { LiveQuery, LiveQueryOptions, LiveResult } from './live-query.js'

type Params = Record<string, Json>

/** Documents load one by one, and each render costs as much as the result is large. */
const GATHER_MS = 30

/** A change that already shows can still alter a query's order or matches, but that can wait. */
const PAUSE_MS = 500

/** The rest of a long listing follows edits once the overlay has loaded it, on hover or focus. */
const EAGER_DOCUMENTS = 100

/**
 * Keeps a server-loaded result up to date through the studio. The listener is called when it
 * changes, with a marked result in which whatever did not change keeps its identity.
 */
export function watchQuery<Data>(
  connection: PreviewConnection,
  options: LiveQueryOptions<Data>,
  listener: (result: LiveResult<Data>) => void,
): LiveQuery<Data> {
  const { query } = options
  if (typeof query !== 'string') throw new TypeError('Inkpath: a live query is a string.')
  // Parameters often come from marked content, and no CMS would find those.
  const params = JSON.parse(JSON.stringify(stegaClean(options.params ?? {}))) as Params
  const id = randomId()
  const { store, values, freshness, on } = pageStateOf(connection)
  const view = createView(options, values)
  let last: LiveResult<Data> = options.initial
  let answered: Pick<LiveResult, 'perspective'> | undefined
  /** Stays set while the connection is down, when edits still wait in the store. */
  let hasSnapshots = false
  let error: string | undefined
  let gathering: ReturnType<typeof setTimeout> | undefined
  /** Set while the query has to run again: how long after the last save it does. */
  let rerunAfter: number | undefined
  let rerun: ReturnType<typeof setTimeout> | undefined
  let refreshing = false
  let onRendered: (() => void) | undefined

  const studioPerspective = () => connection.latest('perspective')?.perspective ?? 'drafts'

  function listen() {
    rerunAfter = undefined
    if (!connection.can('queries')) return
    onRendered = freshness.beginQuery(live)
    connection.send('listen', { id, query, params })
  }

  /** Before the CMS has every change, the query would not see them. */
  function rerunIfSaved() {
    clearTimeout(rerun)
    if (rerunAfter !== undefined && values.isSaved()) rerun = setTimeout(listen, rerunAfter)
  }

  const live: LiveSource = {
    documents: () => (connection.can('queries') && !last.error ? view.documents() : undefined),
    showsPublished: (id) =>
      answered?.perspective === 'published' && view.documents().some((ref) => ref.id === id),
    isStuck: () => Boolean(error) && (answered?.perspective ?? 'drafts') !== studioPerspective(),
    rendered: new WeakMap(),
  }

  /** Reading a document loads it, and from then on the studio reports its changes. */
  function loadedDocuments(change?: DocumentChange): DocumentChange[] {
    // The server's source map may name documents in another way than the studio's will.
    const mayLoad = answered || !connection.can('queries')
    // While the query fails, the site's result stands in, and it may lack the edits.
    if (!hasSnapshots || (!mayLoad && !error)) return []
    return view.documents().flatMap((document, index) => {
      const key = documentKey(document)
      if (change && documentKey(change.document) === key) return change
      if ((!mayLoad || index >= EAGER_DOCUMENTS) && !values.documents.has(key)) return []
      const value = store.getDocument(document).get() as DocumentChange['value'] | undefined
      return value ? { document, value, previous: undefined } : []
    })
  }

  /** Whether the page now shows all that is known. */
  function show(change?: DocumentChange): boolean {
    const perspective = answered?.perspective ?? studioPerspective()
    let next: LiveResult<Data>
    let complete = false
    try {
      const rendered = view.render(loadedDocuments(change), perspective)
      next = { ...rendered.shown, ...answered, ...(error && { error }) }
      complete = rendered.complete
    } catch (thrown) {
      next = { ...last, error: messageOf(thrown) }
    }
    const names = ['data', 'sourceMap', 'perspective', 'error'] as const
    if (names.some((name) => next[name] !== last[name])) listener((last = next))
    return complete
  }

  function onResult(answer: StudioMessages['queryResult']) {
    if (answer.id !== id) return
    error = typeof answer.error === 'string' ? answer.error || 'The query failed.' : undefined
    if (!error) {
      answered = { perspective: studioPerspective() }
      const sourceMap = answer.sourceMap as SourceMap | undefined
      view.setResult(
        { data: (answer.result ?? null) as Data, sourceMap },
        answered.perspective === 'drafts',
      )
    }
    show()
    // What a failing query cannot show is the site's to refresh.
    if (last.error) freshness.update()
    else onRendered?.()
  }

  function onChange(change: DocumentChange) {
    if (change.previous !== undefined) {
      const canWait = show(change) && !freshness.hasShifted(change.document)
      rerunAfter = canWait ? (rerunAfter ?? PAUSE_MS) : 0
      return rerunIfSaved()
    }
    // It loaded during a save, which the last result may have missed.
    if (freshness.isBehind(change.document)) {
      rerunAfter ??= PAUSE_MS
      rerunIfSaved()
    }
    gathering ??= setTimeout(() => {
      gathering = undefined
      show()
    }, GATHER_MS)
  }

  /** A refresh is also how the editor tries a failed query again. */
  function onProgress() {
    const before = refreshing
    refreshing = freshness.refresh === 'running'
    if (error && refreshing && !before) listen()
    else rerunIfSaved()
  }

  function onConnected() {
    if (connection.status.state !== 'connected') return
    hasSnapshots = connection.can('snapshots')
    listen()
    if (!connection.can('queries')) answered = undefined
    if (answered || !connection.can('queries')) show()
  }

  const stops = [
    connection.on('queryResult', onResult),
    connection.on('perspective', () => connection.can('queries') || show()),
    connection.onStatus(onConnected),
    on('typed', () => show()),
    on('change', onChange),
    on('progress', onProgress),
    () => freshness.liveQueries.delete(live),
    () => clearTimeout(rerun),
    () => clearTimeout(gathering),
    () => connection.can('queries') && connection.send('unlisten', { id }),
  ]
  freshness.liveQueries.add(live)
  onConnected()

  function stop() {
    connection.signal.removeEventListener('abort', stop)
    for (const undo of stops.splice(0)) undo()
  }
  connection.signal.addEventListener('abort', stop)

  return {
    setInitial(initial) {
      if (!stops.length) return
      view.learnFrom(initial)
      if (error || !connection.can('queries')) answered = undefined
      if (!answered) view.setResult(stegaClean(initial), !freshness.published)
      show()
    },
    stop,
  }
}
