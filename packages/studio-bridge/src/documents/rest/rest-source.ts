// A source for the common backend, which stores whole JSON documents and knows nothing of patches
// or transaction ids. A save applies the patches to the last copy and writes the result, on condition
// that the document is still that copy. What became of a write with no reply is in `attempts.ts`.

import type { Json } from '@inkpath/stega-encoder'
import {
  documentKey,
  isEqual,
  isRecord,
  messageOf,
  parseJson,
} from '@inkpath/stega-encoder/internal'
import type {
  DocumentRef,
  DocumentValue,
  Patch,
  Snapshot,
  Transaction,
} from '../../protocol/documents.js'
import { BridgeError, refuse } from '../../protocol/failures.js'
import { applyPatches } from '../patches/apply-patches.js'
import { valueAt } from '../patches/value-at.js'
import type { DocumentSource } from '../store/document-store.js'
import { createAttempts, differences, wasIgnored } from './attempts.js'

export interface RestSourceOptions {
  /** Where a document is read and written. */
  url: (document: DocumentRef) => string
  /**
   * Wrap it to add the site's authentication.
   * @default the global `fetch`, which sends the site's own cookies
   */
  fetch?: (url: string, init: RequestInit) => Promise<Response>
  /**
   * `PUT` sends the whole document, and `PATCH` a JSON merge patch of what changed.
   * @default 'PUT'
   */
  method?: 'PUT' | 'PATCH'
}

interface Copy extends Snapshot {
  etag: string | undefined
  /** What JavaScript has made of the integers that are too large for it. */
  rounded: string[]
}

const TIMEOUT_MS = 20_000
/** After so many 412s in a row, the store's own retries take over, with their pauses. */
const MAX_REBASES = 4

/** RFC 7396: objects are merged, `null` removes, and anything else replaces. */
function mergePatch(before: Json | undefined, after: Json): Json {
  if (!isRecord(before) || !isRecord(after)) return after
  const changed = Object.keys({ ...before, ...after }).filter(
    (key) => !isEqual(before[key], after[key]),
  )
  return Object.fromEntries(
    changed.map((key) => [key, mergePatch(before[key], after[key] ?? null)]),
  )
}

const numbersIn = (json: string): string[] =>
  json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, '').match(/\d[\d.e+-]*/gi) ?? []

const roundedIn = (json: string) =>
  numbersIn(json)
    .filter((number) => /^\d{16,}$/.test(number) && `${Number(number)}` !== number)
    .map((number) => `${Number(number)}`)

/** Whether a patch goes by an index into a list that someone else has changed, or at its item. */
function losesItsItem({ path, op }: Patch, before: Json, now: Json): boolean {
  const items = ['referenceItem', 'item', 'startIndex'].map(
    (name) => (op as Record<string, unknown>)[name],
  )
  if (items.some((item) => typeof item === 'number' && item >= 0)) {
    if (!isEqual(valueAt(before, path), valueAt(now, path))) return true
  }
  const item = path.slice(0, path.findLastIndex((segment) => typeof segment === 'number') + 1)
  return item.length > 0 && !isEqual(valueAt(before, item), valueAt(now, item))
}

/** A document source over GET and PUT or PATCH, with `ETag` and `If-Match` where the server has them. */
export function restSource(options: RestSourceOptions): DocumentSource {
  const { url, method = 'PUT', fetch: send = fetch } = { ...options }
  if (typeof url !== 'function') {
    throw new TypeError('restSource: `url` must be a function, such as ({ id }) => `/api/${id}`.')
  }
  if (method !== 'PUT' && method !== 'PATCH') {
    throw new TypeError("restSource: `method` must be 'PUT' or 'PATCH'.")
  }
  const copies = new Map<string, Copy>()
  /** A transaction names no type, but `url` may need it. */
  const types = new Map<string, string | undefined>()
  /** The id of the document at each address. */
  const owners = new Map<string, string>()
  const attempts = createAttempts()
  let revision = 0

  async function request(ref: DocumentRef, init: RequestInit, expected: number) {
    const address = url(ref)
    const owner = owners.get(address) ?? ref.id
    if (owner !== ref.id) {
      refuse(`The documents "${owner}" and "${ref.id}" have one URL, ${address}. Put the id in it.`)
    }
    owners.set(address, owner)
    const response = await send(address, {
      ...init,
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
    const { ok, status, redirected } = response
    const name = `${init.method} ${address}`
    // A sign-in page answers 200 to whatever is redirected to it.
    if (
      redirected &&
      /html/.test(response.headers.get('content-type') ?? '') &&
      new URL(response.url).pathname !== new URL(address, response.url).pathname
    ) {
      refuse(`${name} was redirected to a page. Sign in, and try again.`)
    }
    if (ok || status === expected) return response
    if ((status >= 500 && status !== 501) || status === 408 || status === 429) {
      throw new BridgeError('unavailable', `${name} answered ${status}.`)
    }
    const body = parseJson(await response.text())
    const told = isRecord(body) ? (body.message ?? body.error) : undefined
    const remedy = status === 401 || status === 403 ? ' Sign in, and try again.' : ''
    return refuse(typeof told === 'string' ? told : `${name} answered ${status}.${remedy}`)
  }

  async function read(ref: DocumentRef): Promise<Copy> {
    // Counted when it is asked for, so that a late answer cannot pass for a newer one.
    const asked = ++revision
    const response = await request(
      ref,
      { method: 'GET', headers: { accept: 'application/json' } },
      404,
    )
    const json = response.ok ? await response.text() : 'null'
    const value = parseJson(json)
    if (response.ok && !isRecord(value)) refuse(`GET ${url(ref)} must give a JSON object.`)
    // `If-Match` never matches a weak tag.
    const etag = response.headers.get('etag')?.replace(/^W\/.*/, '') || undefined
    const copy = {
      ...ref,
      value: value as DocumentValue | null,
      revision: asked,
      etag,
      rounded: roundedIn(json),
    }
    if (asked > (copies.get(documentKey(ref))?.revision ?? 0)) copies.set(documentKey(ref), copy)
    return copy
  }

  /** Tells whether it was written, and not turned away because the document has changed. */
  async function write(
    ref: DocumentRef,
    { value, etag, rounded }: Copy,
    next: Json,
  ): Promise<boolean> {
    const type = method === 'PUT' ? 'application/json' : 'application/merge-patch+json'
    const headers = { 'content-type': type, ...(etag && { 'if-match': etag }) }
    const body = JSON.stringify(method === 'PUT' ? next : mergePatch(value, next))
    if (rounded.length && numbersIn(body).some((number) => rounded.includes(number))) {
      refuse('Saving would round a very large number in this document. Store it as a string.')
    }
    const response = await request(ref, { method, headers, body }, 412)
    // A sign-in page may be served in place, but some servers call any reply HTML.
    const isPage = response.ok && /html/.test(response.headers.get('content-type') ?? '')
    if (isPage && isEqual((await read(ref)).value, value)) {
      refuse(`${method} ${url(ref)} gave a page, and saved nothing. Sign in, and try again.`)
    }
    return response.ok
  }

  function patched({ id, value }: Copy, patches: Patch[]): Json {
    if (!value) refuse(`The document "${id}" does not exist.`)
    try {
      return applyPatches(value, patches)
    } catch (error) {
      return refuse(messageOf(error))
    }
  }

  /** Gives the document as it should now be, and what this call has changed in it. */
  async function apply(id: string, ref: DocumentRef, patches: Patch[]) {
    const known = copies.get(documentKey(ref))
    let copy = known?.etag && !attempts.has(id) ? known : await read(ref)
    // With a reply missing, a 412 may be the doing of that very write.
    const isUnanswered = attempts.has(id)
    for (let rebases = 0; rebases <= MAX_REBASES; rebases++) {
      if (isUnanswered && attempts.wasApplied(id, copy.value))
        return { written: copy.value, changes: [] }
      if (known && patches.some((patch) => losesItsItem(patch, known.value, copy.value))) {
        refuse('Someone else saved a change here first.')
      }
      const next = patched(copy, patches)
      const changes = differences(copy.value, next)
      if (!changes.length) return { written: next, changes }
      attempts.begin(id, changes)
      if (await write(ref, copy, next)) return { written: next, changes }
      if (!isUnanswered) attempts.forget(id)
      copy = await read(ref)
    }
    throw new BridgeError(
      'unavailable',
      `${method} ${url(ref)} keeps answering 412. Check that it takes the ETag that GET gives.`,
    )
  }

  const snapshotOf = ({ etag, rounded, ...snapshot }: Copy): Snapshot => snapshot

  return {
    mergesText: true,
    async load(ref) {
      if (ref.type) types.set(documentKey(ref), ref.type)
      return snapshotOf(await read(ref))
    },
    async save({ id, mutations }: Transaction) {
      const [first] = mutations
      if (!first) return []
      if (mutations.some((other) => documentKey(other) !== documentKey(first))) {
        refuse('A REST source cannot save several documents as one. Patch each by itself.')
      }
      const ref = { id: first.id, type: types.get(documentKey(first)), locale: first.locale }
      const { written, changes } = await apply(
        id,
        ref,
        mutations.flatMap(({ patches }) => patches),
      )
      attempts.succeed(id)
      // The server may have tidied what it was sent. If this fails, the store asks again.
      copies.delete(documentKey(ref))
      const saved = await read(ref).then(snapshotOf, (error: unknown) =>
        // To ask again is of no use once the sign-in has expired.
        error instanceof BridgeError && error.code === 'refused'
          ? { ...ref, value: written as DocumentValue, revision: ++revision }
          : undefined,
      )
      if (saved && wasIgnored(changes, saved.value)) {
        // A slow server may yet store it, so another try must look first.
        attempts.begin(id, changes)
        refuse(`The server accepted ${method} ${url(ref)}, but did not store the edit.`)
      }
      return saved ? [{ ...saved, includes: [id] }] : []
    },
  }
}
