// Unsaved and refused edits are kept in storage, for the store of the next page. Frames of one tab
// share a `sessionStorage`, so each store writes under a key of its own. A site may be open in
// several studios, so a preview's keys also name the owner of their edits: a studio and its scope.

import { attempt } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, Transaction } from '../../protocol/documents.js'
import { randomId } from '../../protocol/envelope.js'
import { readMutations } from '../patches/read-patches.js'
import type { StoreOptions } from './document-store.js'
import type { Edit } from './edit.js'
import type { Refusal } from './refusals.js'
import type { Replica } from './replicas.js'

type KeptFields = 'transaction' | 'commit' | 'sent' | 'reverses' | 'anchors' | 'step' | 'group'

interface KeptEdit extends Pick<Edit, KeptFields> {
  /** The type of each mutation's document, which a source may need in order to load it. */
  types?: (string | undefined)[]
}

interface Page {
  edits: KeptEdit[]
  refused: readonly Refusal[]
}

const UNOWNED = 'This edit was left unsaved in this tab, perhaps in another studio.'

export type Journal = ReturnType<typeof createJournal>

export function createJournal({ storage, name = 'documents' }: StoreOptions) {
  /** A studio's own store has these keys. So had a preview's, in version 0.1. */
  const unowned = `inkpath:edits:${name}:`
  const id = randomId()
  /** What a full or blocked storage did not take, by prefix, for when its owner is back. */
  const unwritten = new Map<string, string | undefined>()
  let prefix: string | undefined
  let written: string | undefined

  /** If the storage is blocked, full or garbled, editing goes on from memory. */
  const tryStorage = <T>(use: (available: NonNullable<typeof storage>) => T) =>
    storage && attempt(() => use(storage))

  function entriesUnder(start: string): [key: string, text: string][] {
    const keys = tryStorage((store) => Array.from({ length: store.length }, (_, i) => store.key(i)))
    return (keys ?? []).flatMap((key) =>
      key?.startsWith(start) ? [[key, tryStorage((store) => store.getItem(key)) ?? '']] : [],
    )
  }

  /** Each transaction once, checked as if it came off the wire. */
  function read(texts: string[]): Page {
    const seen = new Set<string>()
    const isNew = ({ transaction }: { transaction: Transaction }) => {
      transaction.mutations = readMutations(transaction.mutations)
      return transaction.mutations.length && !seen.has(transaction.id) && seen.add(transaction.id)
    }
    const pages = texts.flatMap((text) => {
      const page = attempt(() => {
        const { edits, refused } = JSON.parse(text) as Page
        return { edits: edits.filter(isNew), refused: refused.filter(isNew) }
      })
      return page ?? []
    })
    return {
      edits: pages.flatMap(({ edits }) => edits),
      refused: pages.flatMap(({ refused }) => refused),
    }
  }

  /** Edits with no owner are offered to each studio, and stay where they are until one decides. */
  function offers(): Refusal[] {
    const { edits, refused } = read(entriesUnder(unowned).map(([, text]) => text))
    const offer = { message: UNOWNED, obstacle: 'unowned' } as const
    return [
      ...refused.map(({ transaction }) => ({ ...offer, transaction })),
      ...edits.map(({ transaction, sent }) => ({ ...offer, transaction, waiting: { sent } })),
    ]
  }

  function withdrawOffer(transactionId: string) {
    const isOther = ({ transaction }: { transaction: Transaction }) =>
      transaction.id !== transactionId
    for (const [key, text] of entriesUnder(unowned)) {
      const page = read([text])
      const rest = { edits: page.edits.filter(isOther), refused: page.refused.filter(isOther) }
      const isEmpty = !rest.edits.length && !rest.refused.length
      tryStorage((to) => (isEmpty ? to.removeItem(key) : to.setItem(key, JSON.stringify(rest))))
    }
  }

  /** Takes over what other stores have left for this owner, and writes for it from now on. */
  function adopt(open: (ref: DocumentRef) => Replica, owner?: string) {
    prefix = owner ? `inkpath:owned-edits:${name}:${encodeURIComponent(owner)}:` : unowned
    written = undefined
    const entries = entriesUnder(prefix)
    for (const [key] of entries) tryStorage((store) => store.removeItem(key))
    const { edits, refused } = read([
      ...entries.map(([, text]) => text),
      unwritten.get(prefix) ?? '',
    ])
    const revive = ({ types, commit, ...kept }: KeptEdit): Edit => ({
      ...kept,
      replicas: kept.transaction.mutations.map(({ id, locale }, index) =>
        open({ id, locale, type: types?.[index] }),
      ),
      // The pause that a debounced edit was waiting for has come.
      commit: commit === 'manual' ? commit : 'now',
      sealed: true,
    })
    return { edits: edits.map(revive), refused: [...refused, ...(owner ? offers() : [])] }
  }

  function write(pending: Edit[], listed: readonly Refusal[]) {
    if (!prefix || (!storage && prefix === unowned)) return
    const refused = listed.filter(({ obstacle }) => obstacle !== 'unowned')
    const edits = pending.map((edit): KeptEdit => {
      const { transaction, commit, sent, reverses, anchors, step, group } = edit
      const types = edit.replicas.map(({ ref }) => ref.type)
      return { transaction, commit, sent, reverses, anchors, step, group, types }
    })
    const text = edits.length || refused.length ? JSON.stringify({ edits, refused }) : undefined
    if (text !== written) {
      written = undefined
      tryStorage((store) => {
        // Removed first, so that a full storage leaves no outdated edits behind.
        store.removeItem(prefix + id)
        if (text) store.setItem(prefix + id, text)
        written = text
      })
    }
    unwritten.set(prefix, written ? undefined : text)
  }

  /** Whether another store has adopted this one's edits since they were written. */
  const isTaken = () =>
    Boolean(written && tryStorage((store) => store.getItem(prefix + id) === null))

  return { adopt, write, isTaken, withdrawOffer }
}
