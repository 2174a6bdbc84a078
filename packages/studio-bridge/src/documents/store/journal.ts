import { attempt } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, Transaction } from '../../protocol/documents.js'
import { randomId } from '../../protocol/envelope.js'
import { readMutations } from '../patches/read-patches.js'
import type { RefusedEdit, StoreOptions } from './document-store.js'
import type { Edit } from './edit.js'
import type { Replica } from './replicas.js'

interface KeptEdit extends Pick<Edit, 'transaction' | 'commit' | 'sent' | 'reverses'> {
  /** The type of each mutation's document, which a source may need in order to load it. */
  types?: (string | undefined)[]
}

interface Page {
  edits: KeptEdit[]
  refused: readonly RefusedEdit[]
}

export type Journal = ReturnType<typeof createJournal>

/**
 * Keeps unsaved and refused edits in storage, for the store of the next page. Frames of one tab
 * share a `sessionStorage`, so each store writes under a key of its own.
 */
export function createJournal({ storage, name = 'documents' }: StoreOptions) {
  const prefix = `inkpath:edits:${name}:`
  const ownKey = prefix + randomId()
  let written: string | undefined

  /** If the storage is blocked, full or garbled, editing goes on from memory. */
  const tryStorage = <T>(use: (available: NonNullable<typeof storage>) => T) =>
    storage && attempt(() => use(storage))

  /** Takes over what other stores have left. */
  function adopt(open: (ref: DocumentRef) => Replica) {
    const seen = new Set<string>()
    const isNew = ({ transaction }: { transaction: Transaction }) => {
      transaction.mutations = readMutations(transaction.mutations)
      return transaction.mutations.length && !seen.has(transaction.id) && seen.add(transaction.id)
    }
    const keys = tryStorage((store) => Array.from({ length: store.length }, (_, i) => store.key(i)))
    const pages = (keys ?? []).flatMap((key) => {
      if (!key?.startsWith(prefix)) return []
      const page = tryStorage((store) => {
        const text = store.getItem(key)!
        store.removeItem(key)
        const { edits, refused } = JSON.parse(text) as Page
        return { edits: edits.filter(isNew), refused: refused.filter(isNew) }
      })
      return page ?? []
    })
    const revive = ({ types, commit, ...kept }: KeptEdit): Edit => ({
      ...kept,
      replicas: kept.transaction.mutations.map(({ id, locale }, index) =>
        open({ id, locale, type: types?.[index] }),
      ),
      // The pause that a debounced edit was waiting for has come.
      commit: commit === 'manual' ? commit : 'now',
      sealed: true,
    })
    return {
      edits: pages.flatMap(({ edits }) => edits.map(revive)),
      refused: pages.flatMap(({ refused }) => refused),
    }
  }

  function write(pending: Edit[], refused: readonly RefusedEdit[]) {
    if (!storage) return
    const edits = pending.map(({ transaction, commit, sent, reverses, replicas }): KeptEdit => {
      return { transaction, commit, sent, reverses, types: replicas.map(({ ref }) => ref.type) }
    })
    const text = edits.length || refused.length ? JSON.stringify({ edits, refused }) : undefined
    if (text === written) return
    written = undefined
    tryStorage((store) => {
      // Removed first, so that a full storage leaves no outdated edits behind.
      store.removeItem(ownKey)
      if (text) store.setItem(ownKey, text)
      written = text
    })
  }

  /** Whether another store has adopted this one's edits since they were written. */
  const isTaken = () => Boolean(written && tryStorage((store) => store.getItem(ownKey) === null))

  return { adopt, write, isTaken }
}
