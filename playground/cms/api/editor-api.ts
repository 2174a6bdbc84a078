import type { Transaction } from '@inkpath/studio-bridge'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { streamSSE } from 'hono/streaming'
import { isObject, type DocumentRecord, type Reviewed } from '../content/document-record.js'
import { Refusal } from '../storage/refusal.js'
import type { Repository } from '../storage/repository.js'
import { editorsOnly, type Access } from './access.js'

/** The patches themselves are checked by `applyPatches`. */
function isTransaction(body: unknown): body is Transaction {
  return (
    isObject(body) &&
    typeof body.id === 'string' &&
    Array.isArray(body.mutations) &&
    body.mutations.every(
      (mutation) =>
        isObject(mutation) &&
        mutation.type === 'patch' &&
        typeof mutation.id === 'string' &&
        Array.isArray(mutation.patches),
    )
  )
}

const isReviewed = (item: unknown): item is Reviewed =>
  isObject(item) && typeof item.id === 'string' && typeof item.revision === 'number'

const limit = bodyLimit({
  maxSize: 1_000_000,
  onError: (context) => context.json({ error: 'A transaction may be 1 MB at most.' }, 413),
})

/** What only the studio may call. */
export function editorApi(
  repository: Repository,
  access: Access,
  signPreviewUrl: (path: string) => Promise<string>,
): Hono {
  const api = new Hono()

  api.use(editorsOnly(access))

  api.get('/documents/:id', (context) => {
    const id = context.req.param('id')
    return context.json(repository.find(id) ?? { id, value: null, revision: 0 })
  })

  api.post('/documents/:id/publish', (context) =>
    context.json(repository.publishLatest(context.req.param('id'))),
  )

  api.get('/changes', (context) => context.json(repository.changes()))

  api.post('/publish', limit, async (context) => {
    const body: unknown = await context.req.json().catch(() => undefined)
    if (Array.isArray(body) && body.every(isReviewed)) return context.json(repository.publish(body))
    throw new Refusal('To publish, send a list of { id, revision }.')
  })

  api.post('/transactions', limit, async (context) => {
    const body: unknown = await context.req.json().catch(() => undefined)
    if (isTransaction(body)) return context.json(repository.save(body))
    throw new Refusal('A transaction is { id, mutations: [{ type: "patch", id, patches }] }.')
  })

  api.get('/preview-url', async (context) =>
    context.json({ url: await signPreviewUrl(context.req.query('path') ?? '/') }),
  )

  // Each stream starts with every document, so a studio that was cut off has missed nothing.
  api.get('/events', (context) =>
    streamSSE(context, async (stream) => {
      const send = (records: DocumentRecord[]) =>
        void stream.writeSSE({ data: JSON.stringify(records), retry: 1000 })
      const unsubscribe = repository.subscribe((record) => send([record]))
      send(repository.records())
      await new Promise<void>((resolve) => stream.onAbort(resolve))
      unsubscribe()
    }),
  )

  return api
}
