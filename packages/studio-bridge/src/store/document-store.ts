import type { Json, PathSegment } from '@inkpath/stega-encoder'
import type {
  DocumentRef,
  DocumentValue,
  Mutation,
  Patch,
  Snapshot,
  Transaction,
} from '../protocol/documents.js'

/** What a store sits on: the CMS's API in a studio, the connection in a preview. */
export interface DocumentSource {
  load(ref: DocumentRef): Promise<Snapshot>
  /**
   * Applies a transaction, once for each id, and gives snapshots that include it. Reject with
   * `BridgeError('refused', …)` to roll it back; after any other error it is sent again.
   */
  save(transaction: Transaction): Promise<Snapshot[]>
  /** Reports changes made by others. */
  subscribe?(listener: (snapshot: Snapshot) => void): () => void
}

export interface PatchOptions {
  /**
   * Saves at once, after a pause in milliseconds, or (`false`) on `commit()`.
   * @default true
   */
  commit?: boolean | { debounce: number }
}

export type PatchInput =
  | Patch[]
  | ((context: { getSnapshot(): Promise<DocumentValue | null> }) => Patch[] | Promise<Patch[]>)

export interface DocumentHandle {
  readonly id: string
  /** The value with all local edits, or `undefined` until it has loaded. */
  get(path?: string | PathSegment[]): Json | undefined
  getSnapshot(): Promise<DocumentValue | null>
  /** Calls run in order, each on the result of the last. Resolves once applied locally. */
  patch(patches: PatchInput, options?: PatchOptions): Promise<void>
  /** Resolves once everything patched so far is saved. */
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
}

export interface StoreState {
  /** `unsaved`: waiting for a commit. `offline`: a save failed and will be tried again. */
  saving: 'saved' | 'unsaved' | 'saving' | 'offline'
  canUndo: boolean
  canRedo: boolean
  /** Kept until dismissed. */
  refused: readonly RefusedEdit[]
}

export interface DocumentStore {
  /** Starts loading the document. The same document always gives the same handle. */
  getDocument(document: string | DocumentRef): DocumentHandle
  /** Applies several mutations as one transaction. */
  mutate(mutations: Mutation[], options?: PatchOptions): Promise<void>
  onChange(listener: (change: DocumentChange) => void): () => void
  /** The same object until something in it changes. */
  readonly state: StoreState
  onState(listener: (state: StoreState) => void): () => void
  undo(): void
  redo(): void
  dismiss(refused: RefusedEdit): void
  destroy(): void
}
