import { documentKey, messageOf } from '@inkpath/stega-encoder/internal'
import type { Snapshot } from '../../protocol/documents.js'
import { isRefusal } from '../../protocol/failures.js'
import type { DocumentSource, RefusedEdit, StoreState } from './document-store.js'
import { addRefusal, firstInLine, mergeInto, spreadCommits, type Edit } from './edit.js'
import type { Journal } from './journal.js'
import { createOutcomes } from './outcomes.js'
import { rebase } from './rebase.js'
import { isSnapshot, type Replica, type Replicas } from './replicas.js'
import { closed, createRetries } from './retries.js'

/** Sends edits to the source, under the same id until there is an answer. */
function createSaves(source: DocumentSource, replicas: Replicas, signal: AbortSignal) {
  const retries = createRetries(signal)

  /** A source that answers without the document is asked for it. */
  async function snapshotAfter(replica: Replica, answer: Snapshot[] | undefined) {
    const given = (Array.isArray(answer) ? answer : []).findLast(
      (snapshot) => isSnapshot(snapshot) && documentKey(snapshot) === documentKey(replica.ref),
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
    // An edit with no `bases` came from an earlier page or store, which may have sent it already.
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

interface Options {
  source: DocumentSource
  replicas: Replicas
  journal: Journal
  signal: AbortSignal
  /** The edit will never be saved. */
  onDrop(edit: Edit): void
  /** Values and state are consistent again, and may have changed. */
  onUpdate(): void
}

/** The edits that are not yet saved, oldest first, and those that were refused. */
export function createOutbox({ source, replicas, journal, signal, onDrop, onUpdate }: Options) {
  const saves = createSaves(source, replicas, signal)
  const outcomes = createOutcomes()
  const timers = new Map<Edit, ReturnType<typeof setTimeout>>()
  /** The saves under way, each with the reason why it last failed. */
  const underWay = new Map<Edit, string | undefined>()
  let edits: Edit[] = []
  let refused: readonly RefusedEdit[] = []

  const editsOf = (replica: Replica) => edits.filter((edit) => edit.replicas.includes(replica))

  function sealIfTaken() {
    if (journal.isTaken()) for (const edit of edits) edit.sealed = true
  }

  function stopTimer(edit: Edit) {
    clearTimeout(timers.get(edit))
    timers.delete(edit)
  }

  function remove(edit: Edit, refusal?: string) {
    edits = edits.filter((other) => other !== edit)
    edit.ended = true
    stopTimer(edit)
    underWay.delete(edit)
    for (const replica of edit.replicas) replica.stale = true
    outcomes.end(edit.transaction.id, refusal)
  }

  function drop(edit: Edit, reason: string) {
    remove(edit, reason)
    onDrop(edit)
    for (const other of edits) if (other.reverses === edit.transaction.id) drop(other, reason)
  }

  function refuse(edit: Edit, message: string, details?: Pick<RefusedEdit, 'obstacle'>) {
    drop(edit, message)
    refused = addRefusal(refused, { ...details, transaction: edit.transaction, message })
  }

  function rebaseAll() {
    for (const replica of replicas.all.values()) {
      if (!replica.stale) continue
      const conflict = rebase(replica, editsOf(replica))
      replica.stale = false
      if (!conflict) continue
      refuse(...conflict)
      return rebaseAll()
    }
  }

  async function send(edit: Edit) {
    try {
      const snapshots = await saves.save(edit, (message) => {
        underWay.set(edit, message)
        onUpdate()
      })
      edit.replicas.forEach((replica, index) => {
        const snapshot = snapshots[index]
        if (snapshot) replicas.accept(replica, snapshot)
        // The edit now leaves the outbox, so the value must be built on a snapshot that includes it.
        replica.base = replica.latest
      })
      remove(edit)
    } catch (error) {
      if (!isRefusal(error)) return outcomes.abandon(closed())
      refuse(edit, messageOf(error))
    }
    update()
  }

  function update() {
    sealIfTaken()
    rebaseAll()
    spreadCommits(edits)
    const due = firstInLine(edits).filter((edit) => !underWay.has(edit))
    for (const edit of due) {
      if (!edit.sent) edit.bases = edit.replicas.map(({ base }) => base)
      edit.sent = edit.sealed = true
      underWay.set(edit, undefined)
    }
    // Written before anything is sent, so that the next page knows what may have been applied.
    journal.write(edits, refused)
    for (const edit of due) void send(edit)
    onUpdate()
  }

  /** Gives the edit that now holds these patches. Call `update` afterwards. */
  function add(next: Edit, debounce?: number): Edit {
    sealIfTaken()
    const last = editsOf(next.replicas[0]!).at(-1)
    const edit = last && mergeInto(last, next) ? last : next
    if (edit === next) {
      edits.push(edit)
      outcomes.begin(edit.transaction.id)
    }
    for (const replica of edit.replicas) replica.stale = true
    if (debounce !== undefined) {
      stopTimer(edit)
      const commit = () => {
        edit.commit = 'now'
        update()
      }
      timers.set(edit, setTimeout(commit, debounce))
    }
    return edit
  }

  // What is committed or debounced still goes out, until a save fails. The store of a later page
  // may send the same edits meanwhile, so it is told that any of them may be applied.
  signal.addEventListener('abort', () => {
    for (const edit of edits) {
      stopTimer(edit)
      if (edit.commit !== 'manual') edit.commit = 'now'
    }
    update()
    for (const edit of edits) edit.sent ||= edit.commit === 'now'
    journal.write(edits, refused)
  })

  return {
    add,
    refuse,
    update,
    rebaseAll,
    editsOf,
    outcomes,
    resend: saves.resend,
    restore() {
      const kept = journal.adopt(replicas.open)
      refused = kept.refused
      for (const edit of kept.edits) add(edit)
      update()
    },
    /** Forgets a group's edits, as far as nobody else knows of them. */
    discard(group: string) {
      sealIfTaken()
      for (const edit of edits.filter((edit) => edit.group === group && !edit.sealed)) {
        drop(edit, 'The edit was reverted.')
      }
      rebaseAll()
    },
    dismiss(edit: RefusedEdit) {
      refused = refused.filter(({ transaction }) => transaction.id !== edit.transaction.id)
      update()
    },
    status(): Omit<StoreState, 'canUndo' | 'canRedo'> {
      const pending = [...new Set(edits.flatMap((edit) => edit.replicas))].map(({ ref }) => ref)
      const error = [...underWay.values()].find(Boolean)
      if (error) return { saving: 'offline', error, pending, refused }
      const committed = edits.some(({ commit }) => commit === 'now')
      return { saving: committed ? 'saving' : edits.length ? 'unsaved' : 'saved', pending, refused }
    },
  }
}
