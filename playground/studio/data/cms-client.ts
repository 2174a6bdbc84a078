import type { Json } from '@inkpath/stega-encoder'
import {
  BridgeError,
  type DocumentRef,
  type Snapshot,
  type StudioQuery,
  type Transaction,
} from '@inkpath/studio-bridge'
import type { PendingChange, Reviewed } from '../../cms/content/document-record.js'
import { MAX_UPLOAD, tooLarge } from '../../cms/content/image-library.js'

async function call<Result>(path: string, body?: unknown): Promise<Result> {
  const response = await fetch(`/api${path}`, {
    signal: AbortSignal.timeout(15_000),
    ...(body !== undefined && {
      method: 'POST',
      body: body instanceof File ? body : JSON.stringify(body),
    }),
  }).catch((cause) => {
    throw new Error('The CMS does not answer. Check that the playground is running.', { cause })
  })
  const reply = await response.json()
  if (response.ok) return reply
  // The store rolls back only a refusal. After any other error it keeps the edit and tries again.
  const final = response.status === 413 || response.status === 422
  throw final ? new BridgeError('refused', reply.error) : new Error(reply.error)
}

/** Set once the browser has refused the site's cookie. As one site, the two need no third party's. */
let sameSite = false

const documentPath = (id: string) => `/documents/${encodeURIComponent(id)}`

/** The CMS's HTTP API, called with the editor's session. */
export const cms = {
  load: ({ id }: DocumentRef) => call<Snapshot>(documentPath(id)),
  save: (transaction: Transaction) => call<Snapshot[]>('/transactions', transaction),
  changes: () => call<PendingChange[]>('/changes'),
  publish: (documents: Reviewed[]) =>
    call<Snapshot[]>(
      '/publish',
      documents.map(({ id, revision }) => ({ id, revision })),
    ),
  query: ({ query, params, perspective }: StudioQuery) =>
    call<{ result: Json; sourceMap: Json }>(
      `/query?${new URLSearchParams({ query, params: JSON.stringify(params), perspective })}`,
    ),
  uploads: () => call<{ src: string; title: string }[]>('/uploads'),
  /** Gives the picture's `src`. */
  async upload(file: File) {
    // The CMS would refuse it too, but only after it was sent.
    if (file.size > MAX_UPLOAD) throw new Error(tooLarge)
    const query = new URLSearchParams({ name: file.name })
    return (await call<{ src: string }>(`/uploads?${query}`, file)).src
  },
  /** A signed, expiring URL that shows this path of the site in draft mode. */
  async previewUrl(path: string) {
    const { url } = await call<{ url: string }>(`/preview-url?${new URLSearchParams({ path })}`)
    return sameSite ? url.replace('//127.0.0.1:', '//localhost:') : url
  },
  previewOnSameSite: () => void (sameSite = true),
}
