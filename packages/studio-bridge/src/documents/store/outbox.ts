import { documentKey, isEqual, messageOf } from '@inkpath/stega-encoder/internal'
import type { Transaction } from '../../protocol/documents.js'
import { isRefusal } from '../../protocol/failures.js'
import { editsText } from '../text/text-edits.js'
import { asTidied } from '../text/tidying.js'
import type { RefusedEdit, StoreState } from './document-store.js'
import {
  carryOn,
  firstInLine,
  followTidying,
  forStudio,
  mergeInto,
  onlyWrites,
  rewrites,
  spreadCommits,
  type Edit,
} from './edit.js'
import type { Journal } from './journal.js'
import { createOutcomes } from './outcomes.js'
import { rebase } from './rebase.js'
import { addRefusal, review, type Original, type Refusal } from './refusals.js'
import type { Replica, Replicas } from './replicas.js'
import { closed } from './retries.js'
import { createSaves } from './saves.js'
import type { StoreSource } from './store-link.js'

/** Typing with no pause is saved this often, which leaves half a second for the save itself. */
const LONGEST_WAIT_MS = 1500

/** A refusal, and the edits behind it, wait this long for the document to load again. */
const CATCH_UP_MS = 5000

interface Options {
  source: StoreSource
  replicas: Replicas
  journal: Journal
  signal: AbortSignal
  history: {
    /** The edit will never be saved. */
    forget(edit: Edit): void
    /** The source has saved the edit, as this. */
    noteSaved(edit: Edit, replica: Replica, saved: NonNullable<Replica['value']>): void
    originalsOf(group: string): Original[]
    clear(): void
  }
  /** Values and state are consistent again, and may have changed. */
  onUpdate(): void
}

/** The edits that are not yet saved, oldest first, and those that were refused. */
export function createOutbox({ source, replicas, journal, signal, history, onUpdate }: Options) {
  const saves = createSaves(source, replicas, signal)
  const outcomes = createOutcomes()
  const timers = new Map<Edit, { since: number; timer: ReturnType<typeof setTimeout> }>()
  /** The saves under way, each with the reason why it last failed. */
  const underWay = new Map<Edit, string | undefined>()
  let edits: Edit[] = []
  let refused: readonly Refusal[] = []
  let owner: string | undefined

  const editsOf = (replica: Replica) => edits.filter((edit) => edit.replicas.includes(replica))
  const unsentAfter = (edit: Edit) =>
    edits.slice(edits.indexOf(edit) + 1 || edits.length).filter(({ sent }) => !sent)

  function sealIfTaken() {
    if (journal.isTaken()) for (const edit of edits) edit.sealed = true
  }

  function stopTimer(edit: Edit) {
    clearTimeout(timers.get(edit)?.timer)
    timers.delete(edit)
  }

  function remove(edit: Edit) {
    edits = edits.filter((other) => other !== edit)
    edit.ended = true
    stopTimer(edit)
    underWay.delete(edit)
    for (const replica of edit.replicas) replica.stale = true
  }

  function drop(edit: Edit, reason: string) {
    remove(edit)
    outcomes.end(edit.transaction.id, reason)
    history.forget(edit)
    for (const other of edits) if (other.reverses === edit.transaction.id) drop(other, reason)
  }

  function refuse(edit: Edit, message: string, details?: Pick<RefusedEdit, 'obstacle'>) {
    const { transaction, group, anchors } = edit
    const later = unsentAfter(edit).filter(({ reverses }) => reverses !== transaction.id)
    for (const earlier of edits.includes(edit) ? edits.slice(0, edits.indexOf(edit)) : edits) {
      if (group !== undefined && earlier.group === group) earlier.overtaken = true
    }
    const carried = carryOn(edit, later)
    drop(edit, message)
    const isRetyped = (next: Edit) =>
      next.group === group && rewrites(next.transaction.mutations, transaction.mutations)
    // What was typed next holds all of it, and gets its own answer.
    if (group !== undefined && carried && later.some(isRetyped)) return
    const originals = group === undefined ? undefined : history.originalsOf(group)
    const refusal = { ...details, transaction, message, group, anchors, originals }
    refused = edit.overtaken ? [...refused, refusal] : addRefusal(refused, refusal)
  }

  /** What the source made of an edit is the edit's own doing, and not a colleague's. */
  function noteSaved(edit: Edit, replica: Replica) {
    const { before, after } = edit.shown?.get(replica) ?? {}
    const saved = replica.latest?.value
    if (!before || !after || !saved) return
    const tidied = asTidied(before, after, saved) as typeof after
    if (isEqual(after, tidied)) return
    edit.shown!.set(replica, { before, after: tidied })
    followTidying(edit, replica, [after, tidied], unsentAfter(edit))
    history.noteSaved(edit, replica, tidied)
  }

  function rebaseAll() {
    for (const replica of replicas.all.values()) {
      if (!replica.stale) continue
      const [first] = editsOf(replica)
      if (first && replica.latest?.includes?.includes(first.transaction.id)) {
        noteSaved(first, replica)
      }
      const conflict = rebase(replica, editsOf(replica))
      replica.stale = false
      if (!conflict) continue
      refuse(...conflict)
      return rebaseAll()
    }
  }

  /** The cause of a refusal may be a colleague's text that has not reached us yet. */
  async function catchUp(edit: Edit) {
    const loads = edit.replicas.map(async (replica) => {
      const snapshot = await replicas.request(replica)
      if (!edit.ended) replicas.accept(replica, snapshot)
    })
    let timer: ReturnType<typeof setTimeout> | undefined
    const late = new Promise((resolve) => (timer = setTimeout(resolve, CATCH_UP_MS)))
    await Promise.race([Promise.allSettled(loads), late])
    clearTimeout(timer)
  }

  async function send(edit: Edit) {
    try {
      const snapshots = await saves.save(edit, (message) => {
        if (!edit.ended) underWay.set(edit, message)
        onUpdate()
      })
      if (edit.ended) return
      edit.replicas.forEach((replica, index) => {
        const snapshot = snapshots[index]
        if (snapshot) replicas.accept(replica, snapshot)
        noteSaved(edit, replica)
        // The edit now leaves the outbox, so the value must be built on a snapshot that includes it.
        replica.base = replica.latest
      })
      remove(edit)
      outcomes.end(edit.transaction.id)
    } catch (error) {
      if (!isRefusal(error)) return outcomes.abandon(closed())
      if (!edit.ended && editsText(edit.transaction.mutations)) await catchUp(edit)
      if (edit.ended) return
      refuse(edit, messageOf(error))
    }
    update()
  }

  function restore() {
    const kept = journal.adopt(replicas.open, owner)
    refused = kept.refused
    for (const edit of kept.edits) add(edit)
  }

  /** When another studio connects, the last one's edits stay in the journal and wait for it. */
  function followOwner() {
    const next = source.studio?.owner()
    if (next === owner || signal.aborted) return owner
    if (owner) replicas.forgetSnapshots()
    owner = next
    edits.forEach(remove)
    history.clear()
    restore()
    return owner
  }

  function markSent(edit: Edit) {
    if (!edit.sent) edit.bases = edit.replicas.map(({ base }) => base)
    edit.sent = edit.sealed = true
  }

  function update() {
    followOwner()
    sealIfTaken()
    rebaseAll()
    const reviewed = refused.map((refusal) =>
      review(refusal, (mutation) => replicas.all.get(documentKey(mutation))?.value),
    )
    if (reviewed.some((refusal, index) => refusal !== refused[index])) refused = reviewed
    spreadCommits(edits)
    const due = firstInLine(edits).filter((edit) => !underWay.has(edit))
    for (const edit of due) {
      markSent(edit)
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
      const { since = Date.now() } = timers.get(edit) ?? {}
      const left = since + Math.max(debounce, LONGEST_WAIT_MS) - Date.now()
      const commit = () => {
        edit.commit = 'now'
        update()
      }
      stopTimer(edit)
      timers.set(edit, { since, timer: setTimeout(commit, Math.min(debounce, left)) })
    }
    return edit
  }

  /** Commits the edits that wait for a pause. */
  function hurry() {
    for (const edit of edits) {
      stopTimer(edit)
      if (edit.commit !== 'manual') edit.commit = 'now'
    }
    update()
  }

  /** The unsent edits that need no word from this store to be saved. */
  function transferable(): Edit[] {
    const unsent = edits.filter(({ sent }) => !sent)
    const end = unsent.findIndex(
      ({ commit, reverses, transaction }) =>
        commit === 'manual' || (reverses && !onlyWrites(transaction.mutations)),
    )
    return end < 0 ? unsent : unsent.slice(0, end)
  }

  const withStep = ({ transaction, step }: Edit): Transaction => ({ ...transaction, step })

  // What is committed or debounced still goes out, until a save fails. The store of a later page
  // may send the same edits meanwhile, so it is told that any of them may be applied.
  signal.addEventListener('abort', () => {
    hurry()
    for (const edit of edits) edit.sent ||= edit.commit === 'now'
    journal.write(edits, refused)
  })

  return {
    add,
    refuse,
    update,
    hurry,
    rebaseAll,
    editsOf,
    followOwner,
    outcomes,
    resend: saves.resend,
    start() {
      // A preview does not know whose edits to take over until its studio has connected.
      if (!source.studio) restore()
      update()
    },
    /** Commits every edit, and gives the saves that have failed another try. */
    commitAll() {
      const failed = [...underWay].filter(([, error]) => error)
      for (const [edit] of failed) underWay.set(edit, undefined)
      if (failed.length) saves.resend()
      for (const edit of edits) edit.commit = 'now'
      update()
    },
    hasUnsent: () => edits.some(({ sent }) => !sent),
    transferable: () => transferable().map(withStep),
    handOver() {
      const given = transferable()
      given.forEach(markSent)
      journal.write(edits, refused)
      return given.map((edit) => forStudio(edit))
    },
    /** Forgets a group's edits, as far as nobody else knows of them. */
    discard(group: string) {
      sealIfTaken()
      for (const edit of edits.filter((edit) => edit.group === group && !edit.sealed)) {
        drop(edit, 'The edit was reverted.')
      }
      rebaseAll()
    },
    findRefusal: ({ transaction: { id } }: RefusedEdit) =>
      refused.find(({ transaction }) => transaction.id === id),
    /** Call `update` afterwards. */
    unlist({ transaction: { id }, obstacle }: RefusedEdit) {
      refused = refused.filter(({ transaction }) => transaction.id !== id)
      if (obstacle === 'unowned') journal.withdrawOffer(id)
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

export type Outbox = ReturnType<typeof createOutbox>
