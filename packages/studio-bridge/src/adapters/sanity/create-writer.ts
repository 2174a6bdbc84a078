import { anchorsOf, hasMoved, MOVED } from '../../documents/store/anchors.js'
import { isRepeatable } from '../../documents/store/edit.js'
import { hasTexts, isTextPatch } from '../../documents/text/text-edits.js'
import type { Snapshot, Transaction } from '../../protocol/documents.js'
import { BridgeError, refuse } from '../../protocol/failures.js'
import { createAttempts, type Attempt } from './attempts.js'
import { timedOut, type Channel } from './channel.js'
import { encodeTransaction, revisionOf, type Documents } from './encode-mutations.js'
import type { Snapshots } from './snapshots.js'
import { draftId, publishedId } from './versions.js'
import { createWitness } from './witness.js'

/** Unanswered writes, while reads are answered, that are taken for a refusal. */
const MAX_SILENCES = 2
/** After this many lost races in a row, the store's own retries take over, with their pauses. */
const MAX_ROUNDS = 8
/** How long an event may trail the change that a fetch already shows. */
const EVENT_LAG_MS = 3000

const versionsOf = (documents: Documents) =>
  JSON.stringify([...documents.values()].map((document) => [document?._id, document?._rev]))

const documentOf = (documents: Documents, id: string) =>
  documents.get(draftId(id)) ?? documents.get(publishedId(id)) ?? null

/** Whether the documents already have all that the transaction would write. */
function isThere(transaction: Transaction, documents: Documents) {
  const { mutations } = transaction
  if (!mutations.every(({ id, patches }) => hasTexts(documentOf(documents, id), patches))) {
    return false
  }
  const rest = {
    ...transaction,
    mutations: mutations.map((one) => ({
      ...one,
      patches: one.patches.filter((patch) => !isTextPatch(patch)),
    })),
  }
  return isRepeatable(rest) && !encodeTransaction(rest, documents).length
}

type Shown = ReturnType<Snapshots['shown']>

/** The page counted its indexes in the documents that it had, and ours may be newer. */
function checkIndexes({ mutations }: Transaction, shown: Shown, documents: Documents) {
  for (const { id, patches } of mutations) {
    const anchors = anchorsOf(id, shown.get(id)?.value ?? null, patches)
    if (hasMoved(anchors, id, documentOf(documents, id), patches)) refuse(MOVED)
  }
}

/**
 * Saves each transaction at most once, through a Studio that reports no errors. A write is tied
 * to its documents' revisions, and is only worked out anew once it is known to have failed for good.
 */
export function createWriter(
  channel: Channel,
  snapshots: Snapshots,
  liveEdit: readonly string[] = [],
) {
  const attempts = createAttempts()
  const witness = createWitness(snapshots)
  const running = new Map<string, Promise<Snapshot[]>>()

  async function readAll({ mutations }: Transaction): Promise<Documents> {
    const ids = [...new Set(mutations.map(({ id }) => draftId(id)))]
    const entries = ids.map(async (id) => {
      const document = await snapshots.read(id)
      const isLive = liveEdit.includes(String(document?._type))
      return [isLive ? publishedId(id) : id, document] as const
    })
    return new Map(await Promise.all(entries))
  }

  /** The outcome of an earlier attempt, or `undefined` if it can still apply. */
  async function judge(transaction: Transaction, attempt: Attempt, documents: Documents) {
    const { id } = transaction
    if ([...documents.values()].some((document) => document?._rev === id)) return 'applied'
    const known = attempt.outcome ?? witness.outcome(id, attempt)
    if (known || attempt.from === versionsOf(documents)) return known
    const lag = new Promise((end) => setTimeout(end, EVENT_LAG_MS))
    const late = await witness.wait(id, attempt, lag)
    if (late) return late
    if (isThere(transaction, documents)) return 'applied'
    return refuse(
      'The document changed while Sanity Studio was out of reach, and this edit may or may not be in it. Look at the field before you try again.',
    )
  }

  /** Ends with the Studio's reply, its silence, or the event that tells the outcome. */
  async function send(id: string, attempt: Attempt, mutations: unknown): Promise<Attempt> {
    const reply = channel.request('visual-editing/mutate', { transactionId: id, mutations })
    try {
      return { ...attempt, outcome: (await witness.wait(id, attempt, reply)) ?? 'applied' }
    } catch (error) {
      if (!timedOut(error)) throw error
      return { ...attempt, silences: attempt.silences + 1 }
    }
  }

  async function write(transaction: Transaction, shown: Shown) {
    const { id } = transaction
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const earlier = attempts.get(id)
      if (earlier?.outcome === 'applied') return
      const documents = await readAll(transaction)
      const outcome = earlier && (await judge(transaction, earlier, documents))
      if (earlier && outcome === 'applied') return attempts.set(id, { ...earlier, outcome })
      const silences = earlier?.silences ?? 0
      if (!outcome && silences >= MAX_SILENCES) {
        refuse(
          'Sanity Studio did not save this edit, and gives no reason. Check that you may edit this document.',
        )
      }

      checkIndexes(transaction, shown, documents)
      const mutations = encodeTransaction(transaction, documents)
      if (!mutations.length) return
      const bases = [...documents].map(([name, one]) => [name, revisionOf(name, one)] as const)
      const attempt = { bases: Object.fromEntries(bases), from: versionsOf(documents), silences }
      attempts.set(id, attempt)
      attempts.set(id, await send(id, attempt, mutations))
    }
    throw new BridgeError('unavailable', 'The document keeps changing in Sanity.')
  }

  async function save(transaction: Transaction, shown: Shown) {
    await write(transaction, shown)
    snapshots.markSaved(transaction.id)
    const refs = new Map(transaction.mutations.map(({ id, locale }) => [id, { id, locale }]))
    return Promise.all([...refs.values()].map(snapshots.load))
  }

  return (transaction: Transaction, shown: Shown) => {
    const { id } = transaction
    const saving = running.get(id) ?? save(transaction, shown).finally(() => running.delete(id))
    running.set(id, saving)
    return saving
  }
}
