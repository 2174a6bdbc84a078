import type { Snapshot } from '../protocol/documents.js'
import type { DocumentSource } from './document-store.js'
import type { Edit } from './edit.js'
import { isSnapshot, keyOf, type Replica, type Replicas } from './replicas.js'
import { createRetries, isRefusal } from './retries.js'

/** Sends edits to the source, under the same id until there is an answer. */
export function createSaves(source: DocumentSource, replicas: Replicas, signal: AbortSignal) {
  const retries = createRetries(signal)

  /** A source that answers without the document is asked for it. */
  async function snapshotAfter(replica: Replica, answer: Snapshot[] | undefined) {
    const given = (Array.isArray(answer) ? answer : []).findLast(
      (snapshot) => isSnapshot(snapshot) && keyOf(snapshot) === keyOf(replica.ref),
    )
    try {
      return given ?? (await replicas.request(replica))
    } catch (error) {
      // The write went through, so this must not pass for its refusal.
      if (isRefusal(error)) return undefined
      throw error
    }
  }

  /** Resolves to a snapshot that includes the edit, for each of its replicas. */
  function save(edit: Edit, onFailure: (message: string) => void) {
    // Only an edit that starts from known snapshots is sent for the first time.
    let retry = !edit.bases
    return retries.run(async () => {
      const transaction = retry ? { ...edit.transaction, retry } : edit.transaction
      retry = true
      const answer = await source.save(transaction)
      return Promise.all(edit.replicas.map((replica) => snapshotAfter(replica, answer)))
    }, onFailure)
  }

  return { save, resend: retries.restartAll }
}
