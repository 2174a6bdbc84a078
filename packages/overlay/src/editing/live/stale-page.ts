import { formatPath, type PathSegment } from '@inkpath/stega-encoder'
import type { DocumentRef, DocumentStore, PreviewConnection } from '@inkpath/studio-bridge'
import { onAbort } from '../../on-abort.js'
import { documentKey, isSameDocument } from '../../page/documents.js'

/** Time for the studio's own `update` to arrive, so that one save causes one refresh. */
const MERGE_MS = 100

export interface Lag {
  document: DocumentRef
  /** An array whose items have moved, come or gone, from this index on. */
  array?: { path: PathSegment[]; from: number }
}

/** The same for all items, because the arrays further up may have been reordered too. */
const shapeOf = (path: PathSegment[]) =>
  formatPath(path.map((segment) => (typeof segment === 'string' ? segment : 0)))

/**
 * Keeps track of changes that the page does not show, and refreshes once they are saved. Only a
 * change is ever reported here, never a render, so refreshes cannot loop.
 */
export function trackStalePage(
  connection: PreviewConnection,
  store: DocumentStore,
  signal: AbortSignal,
) {
  const lags = new Set<Lag>()
  const unsavedInStudio = new Set<string>()
  let waiting: Lag[] = []
  let merging = false

  const isSaved = (document: DocumentRef) =>
    !store.state.pending.some((other) => isSameDocument(other, document)) &&
    !unsavedInStudio.has(documentKey(document))

  async function refresh() {
    const due = waiting.filter(({ document }) => isSaved(document))
    const first = due[0]?.document
    if (!first || signal.aborted) return
    waiting = waiting.filter((lag) => !due.includes(lag))
    const single = due.every(({ document }) => isSameDocument(document, first))
    await connection.refresh({ source: 'mutation', document: single ? first : undefined })
    for (const lag of due) lags.delete(lag)
  }

  function refreshIfSaved() {
    if (merging || !waiting.some(({ document }) => isSaved(document))) return
    merging = true
    const release = connection.holdRefresh()
    setTimeout(() => {
      merging = false
      void refresh()
      release()
    }, MERGE_MS)
  }

  onAbort(
    signal,
    store.onState(refreshIfSaved),
    connection.on('snapshot', (snapshot) => {
      unsavedInStudio[snapshot.unsaved ? 'add' : 'delete'](documentKey(snapshot))
      refreshIfSaved()
    }),
    connection.onStatus(({ state }) => {
      if (state === 'connected') unsavedInStudio.clear()
    }),
  )

  const movedFrom = (document: DocumentRef, path: PathSegment[]) =>
    [...lags].flatMap(({ document: other, array }) =>
      array && isSameDocument(document, other) && shapeOf(array.path) === shapeOf(path)
        ? array.from
        : [],
    )

  return {
    isSaved,
    report(lag: Lag) {
      if (lag.array) lags.add(lag)
      waiting.push(lag)
      refreshIfSaved()
    },
    /** Whether the page still shows this array in an earlier order. */
    isReordered: (document: DocumentRef, path: PathSegment[]) =>
      movedFrom(document, path).length > 0,
    /** Whether an index in this path of the page's means another item by now. */
    isShifted: (document: DocumentRef, path: PathSegment[]) =>
      lags.size > 0 &&
      path.some(
        (segment, depth) =>
          typeof segment === 'number' &&
          movedFrom(document, path.slice(0, depth)).some((from) => segment >= from),
      ),
  }
}
