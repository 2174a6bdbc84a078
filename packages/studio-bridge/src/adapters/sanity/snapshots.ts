import { createListeners, isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost } from '../../protocol/adapter.js'
import type { DocumentRef, DocumentValue, Snapshot } from '../../protocol/documents.js'
import { timedOut, type Channel, type Data } from './channel.js'
import { draftId, publishedId } from './versions.js'

/** How many of the page's own saved transactions a snapshot names. */
const MAX_INCLUDED = 50

export type Snapshots = ReturnType<typeof createSnapshots>

/** Shows each document as its draft, or else as published, and follows changes to either. */
export function createSnapshots(host: AdapterHost, channel: Channel) {
  /** By the id that the page used, which may be the draft's. */
  const watched = new Map<string, DocumentRef>()
  /** Documents being fetched after a change, and whether they have changed again since. */
  const refetching = new Map<string, boolean>()
  const newest = new Map<string, Snapshot>()
  const mutations = createListeners<Data>()
  let saved: string[] = []
  let welcome: Promise<unknown> | undefined
  let revision = 0

  async function fetchOne(documentId: string) {
    const { snapshot } = await channel.request('visual-editing/fetch-snapshot', { documentId })
    return isRecord(snapshot) ? (snapshot as DocumentValue) : null
  }

  async function read(id: string) {
    // Until the Studio listens to the dataset, a change after the fetch would go unreported.
    welcome ??= channel.request('visual-editing/snapshot-welcome').catch((error: unknown) => {
      welcome = undefined
      throw error
    })
    await welcome
    // In this order, a publish between the two cannot bring back the older published version.
    return (await fetchOne(draftId(id))) ?? fetchOne(publishedId(id))
  }

  async function load(ref: DocumentRef): Promise<Snapshot> {
    watched.set(ref.id, ref)
    // Noted before the fetch, so the snapshot never claims more than its value holds.
    const known = { revision: ++revision, includes: saved }
    const value = await read(ref.id)
    const { _rev, _type } = value ?? {}
    const snapshot = {
      ...ref,
      ...(typeof _type === 'string' && { type: _type }),
      value,
      revision: known.revision,
      // A revision's id is that of the transaction that made it.
      includes: typeof _rev === 'string' ? [...known.includes, _rev] : known.includes,
    }
    if (snapshot.revision > (newest.get(ref.id)?.revision ?? 0)) newest.set(ref.id, snapshot)
    return snapshot
  }

  /** Events describe a change in Mendoza. Fetching needs no decoder, and survives a lost event. */
  async function refetch(ref: DocumentRef) {
    if (refetching.has(ref.id)) return void refetching.set(ref.id, true)
    do {
      refetching.set(ref.id, false)
      try {
        host.emit('snapshot', await load(ref))
      } catch (error) {
        // After a reconnect, the store loads everything again by itself.
        refetching.set(ref.id, timedOut(error) && channel.open)
      }
    } while (refetching.get(ref.id))
    refetching.delete(ref.id)
  }

  return {
    read,
    load,
    /** What the page has of each document now, by the id that it used. */
    shown: () => new Map(newest),
    onMutation: mutations.add,
    markSaved(transactionId: string) {
      if (!saved.includes(transactionId)) saved = [...saved, transactionId].slice(-MAX_INCLUDED)
    },
    takeEvent({ event }: Data) {
      if (!isRecord(event)) return
      if (event.type === 'mutation') mutations.notify(event)
      for (const ref of watched.values()) {
        const changed = [draftId(ref.id), publishedId(ref.id)].includes(event.documentId as string)
        // `welcome` means that the Studio has reconnected to Sanity, and may have missed changes.
        if (changed || event.type === 'welcome') void refetch(ref)
      }
    },
  }
}
