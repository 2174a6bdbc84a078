// A stand-in for Sanity's HTTP API, as far as the Studio uses it. It speaks HTTP/2, because the
// Studio holds more event streams open than HTTP/1.1 allows connections.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createSecureServer } from 'node:http2'
import { json } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { generate } from 'selfsigned'
import { ApiError, Dataset } from './dataset.js'
import { runQuery, sourceMapOf } from './queries.js'

export const project = { projectId: 'inkpath', dataset: 'production' }

const roles = [{ name: 'administrator', title: 'Administrator' }]
const user = { id: 'editor', name: 'Editor', displayName: 'Editor', email: 'editor@example.com' }
const grant = { filter: '_id in path("**")', permissions: ['read', 'create', 'update', 'history'] }
const SYNC_TAGS = ['s1:everything']

/** What the Studio asks about its user and project. The first match answers. */
const FIXED = [
  [/^\/users\/me$/, { ...user, roles }],
  [/^\/users\//, [user]],
  [/\/acl$/, [grant]],
  [/\/datasets$/, [{ name: project.dataset, aclMode: 'private' }]],
  [/\/(grants|help|ping)$/, {}],
  [/\/(user-applications|features)$/, []],
  [
    /^\/projects\/\w+$/,
    { id: project.projectId, displayName: 'Inkpath', members: [{ ...user, roles }] },
  ],
  [/^\/journey\//, null],
  [/^\/intake\/telemetry-status/, { status: 'denied' }],
  [/^\/data\/history\/.*\/events\//, { events: {}, nextCursor: '' }],
]

const paramsOf = (search) =>
  Object.fromEntries(
    [...search].flatMap(([name, value]) =>
      name.startsWith('$') ? [[name.slice(1), JSON.parse(value)]] : [],
    ),
  )

function openStream(response) {
  response.writeHead(200, { 'content-type': 'text/event-stream' })
  response.write(':\n\n')
  return (event, data) =>
    response.write(`event: ${event}\nid: ${randomUUID()}\ndata: ${JSON.stringify(data)}\n\n`)
}

/** Mendoza's operation 0 replaces the whole value, so no difference need be worked out. */
function effectOf(document) {
  const { _rev, ...content } = document ?? {}
  return [0, document ? content : null]
}

const eventOf = (transactionId, { id, before, after, mutations }) => ({
  eventId: `${transactionId}#${id}`,
  documentId: id,
  transactionId,
  identity: user.id,
  timestamp: new Date().toISOString(),
  previousRev: before?._rev,
  resultRev: transactionId,
  transition: !before ? 'appear' : after ? 'update' : 'disappear',
  result: after,
  mutations,
  effects: { apply: effectOf(after), revert: effectOf(before) },
  visibility: 'query',
})

export async function startApi(documents) {
  const dataset = new Dataset(documents)
  const api = {
    dataset,
    /** How long each answer takes, in milliseconds. */
    delay: 0,
    /** Whether plain mutations, which is how the page writes, get a 403. */
    refusesMutations: false,

    async query(query, params, perspective) {
      const result = await runQuery(dataset.view(perspective), query, params)
      return { result, resultSourceMap: sourceMapOf(result), syncTags: SYNC_TAGS }
    },
  }

  function follow(response, listener) {
    dataset.listeners.add(listener)
    response.on('close', () => dataset.listeners.delete(listener))
  }

  function listen({ search, response }) {
    const send = openStream(response)
    const matches = async ({ before, after }) =>
      (await runQuery([before, after].filter(Boolean), search.get('query'), paramsOf(search)))
        .length
    let sent = Promise.resolve()
    send('welcome', { listenerName: randomUUID() })
    follow(response, (transactionId, changes) => {
      sent = sent.then(async () => {
        const matching = await Promise.all(changes.map(matches))
        const own = changes.filter((_, index) => matching[index])
        own.forEach((change, index) =>
          send('mutation', {
            ...eventOf(transactionId, change),
            transactionCurrentEvent: index + 1,
            transactionTotalEvents: own.length,
          }),
        )
      })
    })
  }

  const routes = {
    '/users/me/keyvalue': ({ last, body }) =>
      body ?? last.split(',').map((key) => ({ key, value: null })),
    '/data/doc/': ({ last }) => ({
      documents: last.split(',').flatMap((id) => dataset.get(id) ?? []),
      omitted: [],
    }),
    '/data/query/': ({ search, body }) =>
      api.query(
        body?.query ?? search.get('query'),
        body?.params ?? paramsOf(search),
        search.get('perspective') ?? undefined,
      ),
    '/data/mutate/'({ body }) {
      if (api.refusesMutations) throw new ApiError(403, 'Insufficient permissions.')
      const { transactionId, changes } = dataset.mutate(body.mutations, body.transactionId)
      const results = changes.map(({ id, before, after }) => ({
        id,
        operation: !before ? 'create' : after ? 'update' : 'delete',
        document: after,
      }))
      return { transactionId, results }
    },
    '/data/actions/'({ body }) {
      const mutations = body.actions.flatMap((action) => dataset.mutationsOf(action))
      return { transactionId: dataset.mutate(mutations, body.transactionId).transactionId }
    },
    '/data/listen/': listen,
    '/data/live/events/'({ response }) {
      const send = openStream(response)
      send('welcome', {})
      follow(response, () => send('message', { tags: SYNC_TAGS }))
    },
    '/agent/': ({ response }) => void openStream(response),
  }

  async function answer(request, response) {
    const { pathname, searchParams: search } = new URL(request.url, 'https://localhost')
    const path = decodeURIComponent(pathname).replace(/^\/v[^/]+/, '')
    const last = path.split('/').at(-1)
    const body = /POST|PUT/.test(request.method) ? await json(request) : undefined
    await sleep(api.delay)
    const route = Object.keys(routes).find((start) => path.startsWith(start))
    if (route) return routes[route]({ last, search, body, response })
    const fixed = FIXED.find(([pattern]) => pattern.test(path))
    if (fixed) return fixed[1]
    if (/^\/data\/history\/.*\/documents\//.test(path)) return routes['/data/doc/']({ last })
    if (path.startsWith('/data/history/')) return void response.end()
    throw new ApiError(404, `The stand-in has no ${path}.`)
  }

  const { private: key, cert } = await generate([{ name: 'commonName', value: 'localhost' }], {
    algorithm: 'sha256',
  })
  const server = createSecureServer({ key, cert }, async (request, response) => {
    const { origin = '*', 'access-control-request-headers': asked = '' } = request.headers
    response.setHeader('access-control-allow-origin', origin)
    response.setHeader('access-control-allow-headers', asked)
    response.setHeader('access-control-allow-methods', 'GET, POST, PUT')
    response.setHeader('access-control-allow-credentials', 'true')
    if (request.method === 'OPTIONS') return response.end()
    const reply = (status, body) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
    try {
      const body = await answer(request, response)
      if (body !== undefined) reply(200, body)
    } catch (error) {
      if (!error.status) console.error(`The stand-in failed at ${request.url}`, error)
      reply(error.status ?? 400, { error: { description: error.message } })
    }
  }).listen(0, '127.0.0.1')
  const sessions = new Set()
  server.on('session', (session) => sessions.add(session))
  await once(server, 'listening')

  return Object.assign(api, {
    origin: `https://localhost:${server.address().port}`,
    close() {
      for (const session of sessions) session.destroy()
      server.close()
    },
  })
}
