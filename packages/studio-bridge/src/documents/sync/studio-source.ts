import { documentKey } from '@inkpath/stega-encoder/internal'
import type { PreviewConnection } from '../../preview/preview-connection.js'
import { pageLinkOf } from '../../preview/page-link.js'
import { BridgeError, isRefusal, refuse } from '../../protocol/failures.js'
import type { DocumentRef, Snapshot } from '../../protocol/documents.js'
import type { Capability } from '../../protocol/messages.js'
import type { StoreSource } from '../store/store-link.js'

/**
 * Makes the studio at the other end of a connection the source of a store. `hear` learns whether a
 * snapshot is unsaved before the store has it, so that an unsaved change never passes for saved.
 */
export function studioSource(
  connection: PreviewConnection,
  hear: (document: DocumentRef, unsaved?: boolean) => void,
): StoreSource {
  /** The newest snapshot of each document in this connection, with the studio's revision. */
  let newest = new Map<string, { theirs: number; snapshot: Snapshot }>()
  let revision = 0

  /** A studio that reloads counts from the start again, but a store's revisions only grow. */
  function renumber(snapshot: Snapshot): Snapshot {
    let known = newest.get(documentKey(snapshot))
    if (!known || snapshot.revision >= known.theirs) {
      const value = snapshot.value ?? null
      known = { theirs: snapshot.revision, snapshot: { ...snapshot, value, revision: ++revision } }
      newest.set(documentKey(snapshot), known)
      hear(snapshot, snapshot.unsaved)
    }
    return known.snapshot
  }

  async function ask(capability: Capability, request: () => Promise<Snapshot[]>) {
    const { state } = connection.status
    if (state === 'standalone') refuse('This page is not open in a studio.')
    if (state === 'connected' && !connection.can(capability)) {
      refuse(`This studio does not offer "${capability}". Give connectStudio a "documents" store.`)
    }
    const asked = newest
    const snapshots = await request()
    if (asked !== newest) throw new BridgeError('unavailable', 'The studio has reconnected.')
    return snapshots.map(renumber)
  }

  return {
    async load(ref) {
      try {
        return (await ask('snapshots', async () => [await connection.request('load', ref)]))[0]!
      } catch (error) {
        if (isRefusal(error)) hear(ref, false)
        throw error
      }
    },
    save(transaction) {
      const { step, lists, ...bare } = transaction
      const payload = connection.can('history') ? transaction : bare
      return ask('mutations', () => connection.request('mutate', payload))
    },
    get mergesText() {
      return connection.can('textEdits')
    },
    studio: {
      owner: () => pageLinkOf(connection).owner,
      sharesHistory: () => connection.can('history'),
      tops: () => connection.latest('history') ?? {},
      travel: async (direction) => (await connection.request('travel', { direction })).skipped,
    },
    subscribe(listener, resync) {
      const stops = [
        connection.on('snapshot', (snapshot) => listener(renumber(snapshot))),
        connection.onStatus(({ state }) => {
          if (state !== 'connected') return
          newest = new Map()
          resync()
        }),
      ]
      return () => stops.forEach((stop) => stop())
    },
  }
}
