// Runs in the browser: the real controller of Sanity's Presentation tool, set up as the Studio
// sets it up, over a dataset in memory that applies writes with @sanity/mutate.
import { createConnectionMachine, createController } from '@sanity/comlink'
import { SanityEncoder } from '@sanity/mutate'
import { applyInCollection } from '@sanity/mutate/_unstable_apply'
import { createCompatibilityActors } from '@sanity/presentation-comlink'

const PROJECT = { projectId: 'p1', dataset: 'production' }

const LOGGED = [
  ...['focus', 'navigate', 'toggle', 'meta', 'documents', 'refreshing', 'refreshed'].map(
    (name) => `visual-editing/${name}`,
  ),
  'loader/documents',
]

/** The decoder reads `dec` from every patch that has `inc`. */
const decode = (mutation) =>
  SanityEncoder.decode(mutation.patch ? { patch: { dec: {}, ...mutation.patch } } : mutation)

export function startPresentation({ url, documents, schema, state = {}, optimistic = true }) {
  const studio = { log: [], state, perspective: 'drafts', status: {}, writes: 'answer' }
  const queries = new Map()
  const frame = document.querySelector('iframe')
  frame.src = url
  const controller = createController({ targetOrigin: new URL(url).origin })
  controller.addTarget(frame.contentWindow)

  const [overlays, loaders] = ['visual-editing', 'loaders'].map((connectTo) => {
    const machine = createConnectionMachine().provide({ actors: createCompatibilityActors() })
    const channel = controller.createChannel(
      { name: 'presentation', connectTo, heartbeat: true },
      machine,
    )
    channel.onStatus(({ status }) => (studio.status[connectTo] = status))
    for (const type of LOGGED) channel.on(type, (data) => void studio.log.push({ type, data }))
    return channel
  })

  const find = (id) => documents.find(({ _id }) => _id === id)

  /** Whatever the query's text, it gives the title of the document that `$id` names. */
  function runQuery(query) {
    const { id } = query.params
    const { _id, _type, title } =
      (query.perspective !== 'published' && find(`drafts.${id}`)) || find(id)
    const source = { type: 'documentValue', document: 0, path: 0 }
    const resultSourceMap = {
      documents: [{ _id, _type }],
      paths: ["$['title']"],
      mappings: { "$['heading']": { type: 'value', source } },
    }
    loaders.post('loader/query-change', { ...query, result: { heading: title }, resultSourceMap })
  }

  /** Whether the transaction applied. As in the Content Lake, a revision is named after it. */
  function write({ transactionId, mutations }) {
    const conflicts = ({ patch, create }) =>
      create ? find(create._id) : patch?.ifRevisionID && find(patch.id)?._rev !== patch.ifRevisionID
    if (mutations.some(conflicts)) return false
    const before = documents
    const after = applyInCollection(before, mutations.map(decode))
    documents = after.map((one) => (before.includes(one) ? one : { ...one, _rev: transactionId }))

    for (const documentId of new Set([...before, ...documents].map(({ _id }) => _id))) {
      const [old, now] = [before.find(({ _id }) => _id === documentId), find(documentId)]
      if (old === now) continue
      const transition = !old ? 'appear' : now ? 'update' : 'disappear'
      const revisions = { previousRev: old?._rev, resultRev: transactionId }
      const event = { type: 'mutation', documentId, transactionId, transition, ...revisions }
      if (studio.writes !== 'hide') overlays.post('presentation/snapshot-event', { event })
    }
    queries.forEach(runQuery)
    return true
  }

  const answers = {
    features: () => ({ features: { optimistic } }),
    schema: () => ({ schema }),
    'shared-state': () => ({ state }),
    'preview-snapshots': () => ({ snapshots: [{ _id: 'home', title: 'Home page' }] }),
    'snapshot-welcome': () => ({ event: { type: 'welcome' } }),
    'fetch-snapshot'({ documentId }) {
      studio.fetched = true
      return { snapshot: find(documentId) }
    },
    'fetch-perspective'(data) {
      studio.handlesPerspectiveChange = data.handlesPerspectiveChange
      return { perspective: studio.perspective }
    },
    // `writes` is 'answer', 'deny' (a failure is never answered) or 'hide' (no reply or event).
    mutate(data) {
      studio.log.push({ type: 'visual-editing/mutate', data })
      return studio.writes !== 'deny' && write(data) && studio.writes === 'answer' && []
    },
  }
  for (const [name, answer] of Object.entries(answers))
    overlays.on(`visual-editing/${name}`, answer)

  loaders.on('loader/query-listen', ({ heartbeat, ...query }) => {
    const key = JSON.stringify(query)
    const ours = query.projectId === PROJECT.projectId && query.dataset === PROJECT.dataset
    if (!ours || heartbeat < 1000 || queries.has(key)) return
    queries.set(key, query)
    runQuery(query)
  })
  overlays.start()
  loaders.start()
  loaders.post('loader/perspective', { ...PROJECT, perspective: studio.perspective })

  return Object.assign(studio, {
    find,
    post: overlays.post,
    /** A change made in the Studio's form. */
    write: (...mutations) => write({ transactionId: crypto.randomUUID(), mutations }),
    setPerspective(perspective) {
      studio.perspective = perspective
      overlays.post('presentation/perspective', { perspective })
      loaders.post('loader/perspective', { ...PROJECT, perspective })
    },
    stop: controller.destroy,
  })
}
