// The preview's store and the studio's work as one: they share a history, and each knows what the
// other has not saved. What they need of each other for that is here, and is no part of the API.

import type { PathSegment } from '@inkpath/stega-encoder'
import type { DocumentRef, Snapshot, Transaction } from '../../protocol/documents.js'
import type { Direction, HistoryTops } from '../../protocol/messages.js'
import type { DocumentSource, DocumentStore } from './document-store.js'

export interface StoreSource extends DocumentSource {
  /** Set where the source is a studio. */
  studio?: {
    /** Whose edits these are: the origin and scope of the studio that last connected. */
    owner(): string | undefined
    /** Whether it is connected, and shares its history. */
    sharesHistory(): boolean
    /** Its next steps, as it last told them. */
    tops(): HistoryTops
    /** Resolves to the number of steps that could not be wholly taken. */
    travel(direction: Direction): Promise<number>
  }
}

export interface StoreLink {
  /** The source's newest snapshot of a document. */
  latest(document: DocumentRef): Snapshot | undefined
  /** Anything in the store may have changed. */
  onUpdate(listener: () => void): () => void
  /** Something that the store's state is read from has changed. */
  refresh(): void
  /**
   * Whether there are edits that the source has not been sent, those that it may save, and
   * whether any is refused or held back.
   */
  unsent(): { any: boolean; transactions: Transaction[]; refused: boolean }
  /** Commits the edits that wait for a pause. */
  hurry(): void
  /** Gives those transactions for someone else to save. They no longer change. */
  handOver(): Transaction[]
  /** Whether the preview holds typing that it has not sent yet, and an edit that is refused. */
  hearPreview(state: { typing: boolean; refused: boolean }): void
  /** Lists an edit that was refused in a page that has gone. */
  listRefused(transaction: Transaction, message: string): void
  /** What an input shows cannot be written, so `flush` rejects. Without a reason, that has ended. */
  holdBack(input: unknown, reason?: string): void
  /** Whether an index in this path, if it was read from the page, names another item by now. */
  isStale(document: DocumentRef, path: PathSegment[]): boolean
  tops(): HistoryTops
  /** As `undo` or `redo`, for the preview, which does the telling. */
  travel(direction: Direction): number
  /** Documents that this accepts stay in memory, until the returned function is called. */
  keep(isNeeded: (document: DocumentRef) => boolean): () => void
  /** A document has left memory. If it is opened again, it is reported as newly loaded. */
  onEvict(listener: (document: DocumentRef) => void): () => void
}

const LINK = /* @__PURE__ */ Symbol.for('inkpath.store')

/** Kept on the store itself, so that a second copy of this package finds it too. */
export const linkOf = (store: DocumentStore) => (store as { [LINK]?: StoreLink })[LINK]

export const withLink = (store: DocumentStore, link: StoreLink): DocumentStore =>
  Object.assign(store, { [LINK]: link })
