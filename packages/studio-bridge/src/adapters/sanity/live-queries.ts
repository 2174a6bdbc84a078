import type { Json } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost } from '../../protocol/adapter.js'
import { randomId } from '../../protocol/envelope.js'
import type { LiveQueryRequest } from '../../protocol/messages.js'
import { createChannel, type Data } from './channel.js'
import type { SanityOptions } from './options.js'
import { isSameView, publishedId, readView, type SanityView } from './versions.js'

/** The Studio drops a query that was not repeated for this long; nothing else ends one. */
const EXPIRY_MS = 20_000

/**
 * The Studio is silent about a query that it already runs, as it does after a reload of the page.
 * An unused parameter makes each one new to it, and tells the results apart.
 */
const TAG = 'inkpathListener'

interface Query extends LiveQueryRequest {
  /** The documents of its last result. */
  documents?: Data[]
}

/** Nodes name a document by its published id, whichever version a result came from. */
function withPublishedIds(sourceMap: unknown): (Data & { documents: Data[] }) | undefined {
  if (!isRecord(sourceMap) || !Array.isArray(sourceMap.documents)) return undefined
  const documents = sourceMap.documents.map((document: Data | null) => ({
    ...document,
    _id: publishedId(String(document?._id)),
  }))
  return { ...sourceMap, documents }
}

/** Runs the page's queries in the Studio, over the channel of Sanity's loaders. */
export function createLiveQueries(host: AdapterHost, { projectId, dataset }: SanityOptions) {
  const queries = new Map<unknown, Query>()
  let view: SanityView | undefined
  let timer: ReturnType<typeof setInterval> | undefined

  const channel = createChannel(host, 'loaders', {
    onOpen: repeatAll,
    onMessage(type, data) {
      if (type === 'loader/query-change') takeResult(data)
      else if (type === 'loader/perspective') checkProject(data)
    },
  })

  const post = (type: string, data: Data) =>
    channel.post(type, { projectId, dataset, ...view, ...data })

  function repeat(tag: unknown, { query, params }: Query) {
    const tagged = { ...params, [TAG]: tag }
    if (view) post('loader/query-listen', { query, params: tagged, heartbeat: EXPIRY_MS })
  }

  function repeatAll() {
    for (const [tag, query] of queries) repeat(tag, query)
  }

  /** The Studio ignores queries for another dataset without a word. */
  function checkProject(data: Data) {
    if (data.projectId === projectId && data.dataset === dataset) return
    const error = `The Studio shows ${String(data.projectId)}/${String(data.dataset)}, but sanity() was given ${projectId}/${dataset}. Correct projectId and dataset.`
    for (const { id } of queries.values()) host.emit('queryResult', { id, error })
  }

  function takeResult(data: Data) {
    const query = isRecord(data.params) && queries.get(data.params[TAG])
    const asked = readView(data)
    if (!query || !view || !asked || !isSameView(asked, view)) return
    const sourceMap = withPublishedIds(data.resultSourceMap)
    query.documents = sourceMap?.documents
    const result = (data.result ?? null) as Json
    host.emit('queryResult', { id: query.id, result, sourceMap: sourceMap as Json | undefined })
    reportDocuments()
  }

  function reportDocuments() {
    const documents = [...queries.values()].flatMap((query) => query.documents ?? [])
    post('loader/documents', { documents })
  }

  function add(query: Query) {
    const tag = randomId()
    queries.set(tag, query)
    timer ??= setInterval(repeatAll, EXPIRY_MS / 2)
    repeat(tag, query)
  }

  const tagOf = (id: string) => [...queries].find(([, query]) => query.id === id)?.[0]

  function stop() {
    clearInterval(timer)
    timer = undefined
    channel.close()
  }

  return {
    receive(message: unknown) {
      // With this channel open, the Studio leaves a change of perspective to the page.
      if (queries.size) channel.receive(message)
    },
    listen(request: LiveQueryRequest) {
      // The Studio runs a query again by itself whenever its result may have changed.
      if (!tagOf(request.id)) add({ ...request })
    },
    unlisten({ id }: { id: string }) {
      if (queries.delete(tagOf(id))) reportDocuments()
      if (!queries.size) stop()
    },
    setView(next: SanityView) {
      view = next
      const running = [...queries.values()]
      queries.clear()
      running.forEach(add)
    },
    stop,
  }
}
