import type { Json, PathSegment } from '@inkpath/stega-encoder'
import type { MutationLike, PatchLike } from '../patches/read-patches.js'
import type { DocumentRef, DocumentValue, Snapshot, Transaction } from '../../protocol/documents.js'

/** What a store sits on: the CMS's API in a studio, the connection in a preview. */
export interface DocumentSource {
  /** Reject with `BridgeError('refused', …)` to give up; after any other error it is asked again. */
  load(ref: DocumentRef): Promise<Snapshot>
  /**
   * Applies a transaction, once for each id, and gives snapshots that include it. Reject with
   * `BridgeError('refused', …)` to roll it back; after any other error it is sent again.
   */
  save(transaction: Transaction): Promise<Snapshot[]>
  /**
   * Reports changes made by others. Call `resync` when some may have been missed, as after a
   * reconnect: the store loads its documents again and repeats its waiting saves at once.
   */
  subscribe?(listener: (snapshot: Snapshot) => void, resync: () => void): () => void
  /**
   * Says that `save` merges `editText`, as `applyPatches` does.
   * @default false: the store merges with its latest snapshot, and sends a `set`
   */
  mergesText?: boolean
  /**
   * Says that `save` refuses a mutation whose `ifRevision` is not the document's revision, and does
   * not record that id. The store then loads the document, and sends the edit again.
   * @default false: an index or a merged `set` can meet a change that the store has not seen
   */
  checksRevision?: boolean
}

export interface StoreOptions {
  /**
   * Keeps unsaved and refused edits across a reload. Pass `sessionStorage`.
   * @default they live in memory only
   */
  storage?: Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>
  /**
   * Tells apart stores that share a storage but not a source.
   * @default 'documents'
   */
  name?: string
  /**
   * Whether the browser asks before unloading the page while edits are unsaved.
   * @default true
   */
  confirmUnload?: boolean | (() => boolean)
}

export interface PatchOptions {
  /**
   * Saves at once, after a pause in milliseconds, or (`false`) on `commit()`. Edits that leave no
   * pause are saved every 1.5 s, or every `debounce` if that is longer.
   * @default true
   */
  commit?: boolean | { debounce: number }
  /**
   * Edits of one group are undone together, and `revert(group)` takes them back.
   * @default each call is a step, but a run of `set`s to one field is a single one
   */
  group?: string
  /**
   * Whether a group is one step, or a pause of a second begins another.
   * @default 'whole'
   */
  undo?: 'whole' | 'pauses'
}

export type PatchInput =
  | readonly PatchLike[]
  | ((context: {
      getSnapshot(): Promise<DocumentValue | null>
    }) => readonly PatchLike[] | Promise<readonly PatchLike[]>)

export interface DocumentHandle {
  readonly id: string
  /** The value with all local edits, or `undefined` until it has loaded. */
  get(path?: string | PathSegment[]): Json | undefined
  getSnapshot(): Promise<DocumentValue | null>
  /**
   * Calls run in order, each on the result of the last; a list for a loaded document applies
   * before the call returns. Resolves once applied locally, and rejects if it cannot be.
   */
  patch(patches: PatchInput, options?: PatchOptions): Promise<void>
  /** Resolves once everything patched so far is saved, and rejects if any of it is refused. */
  commit(): Promise<void>
}

export interface DocumentChange {
  document: DocumentRef
  /** `undefined` when the document has just loaded. Untouched parts keep their identity. */
  previous: DocumentValue | null | undefined
  value: DocumentValue | null
}

/** An edit that was rolled back. Its patches still hold what was typed. */
export interface RefusedEdit {
  transaction: Transaction
  message: string
  /** Set if the page itself held it back. An `unowned` edit was kept for an unknown studio. */
  obstacle?: 'published' | 'readOnly' | 'listChanged' | 'unowned'
  group?: string
  /** Someone else has changed the same words. `retry` saves `mine`, and `dismiss` leaves `theirs`. */
  conflict?: { mine: string; theirs: string }
  /** It goes through an index that may mean another item by now, so `retry` refuses it. */
  displaced?: boolean
}

export interface StoreState {
  /** `unsaved`: waiting for a commit. `offline`: a save failed and will be tried again. */
  saving: 'saved' | 'unsaved' | 'saving' | 'offline'
  /** Why it is `offline`. */
  error?: string
  /** The documents that have edits not yet saved. */
  pending: readonly DocumentRef[]
  canUndo: boolean
  canRedo: boolean
  /** The last undo, redo or revert left this many steps, or a part of them, to others' changes. */
  skipped?: { steps: number }
  /** Kept until dismissed. */
  refused: readonly RefusedEdit[]
  /** In a studio: its preview shows an edit that was refused, or that cannot be written. */
  refusedInPreview?: boolean
}

export interface DocumentStore {
  /** Starts loading the document. While it is in memory, it always gives the same handle. */
  getDocument(document: string | DocumentRef): DocumentHandle
  /** Applies several mutations as one transaction. */
  mutate(mutations: readonly MutationLike[], options?: PatchOptions): Promise<void>
  /**
   * Shows and saves a transaction that was made elsewhere, under its own id and as a step that
   * can be undone. Resolves once it is saved. The same id again gets the same outcome.
   */
  submit(transaction: Transaction): Promise<void>
  /** Whether the document's present value is known to include this transaction. */
  includes(document: DocumentRef, transactionId: string): boolean
  /** The document as the source last gave it, without this store's edits. */
  savedValue(document: DocumentRef): DocumentValue | null | undefined
  /** A document that loads with a studio's unsaved edits is reported as saved, then with them. */
  onChange(listener: (change: DocumentChange) => void): () => void
  /** The same object until something in it changes. */
  readonly state: StoreState
  onState(listener: (state: StoreState) => void): () => void
  /** Takes back the editor's last step, but leaves whatever others have changed since. */
  undo(): void
  redo(): void
  /** Takes back a group's edits, with no redo. Those not yet sent are never saved. */
  revert(group: string): void
  /** Makes a refused edit again, and resolves once it is applied locally. */
  retry(refused: RefusedEdit): Promise<void>
  /** Dismisses a refused edit, and takes back what was saved of its group. */
  discard(refused: RefusedEdit): void
  dismiss(refused: RefusedEdit): void
  /** Saves every edit. Rejects if a save fails, or while a refused edit is listed. */
  flush(): Promise<void>
  destroy(): void
}
