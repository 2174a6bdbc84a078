import type { Json, PathSegment } from '@inkpath/stega-encoder'

/** `id` and `locale` together identify a document; `type` only describes it. */
export interface DocumentRef {
  id: string
  type?: string
  locale?: string
}

export type DocumentValue = { [key: string]: Json }

/** A document as its source holds it. */
export interface Snapshot extends DocumentRef {
  /** `null` if there is no such document. */
  value: DocumentValue | null
  /** Grows with every change, so that a late snapshot never replaces a newer one. */
  revision: number
  /**
   * Ids of recent transactions that `value` is known to include. Without it, a snapshot that
   * arrives during a save may have to wait for that save's reply, so that nothing shows twice.
   */
  includes?: string[]
  /** `value` holds edits that the CMS does not have yet. Another snapshot follows once it does. */
  unsaved?: boolean
  /**
   * Those edits wait in the CMS's own form, until the editor saves it. A source that writes into
   * such a form says so here, and gives `savedValue`.
   */
  held?: boolean
  /** With `unsaved`, until a `load` is answered: what the CMS has, and so what a page shows. */
  savedValue?: DocumentValue | null
  /** From a studio, until a `load` is answered: when it last saw the document saved, by `Date.now()`. */
  savedAt?: number
}

/** An array item: by index (negative counts from the end) or by key. */
export type ItemRef = Exclude<PathSegment, string>

export type Operation =
  | { type: 'set' | 'setIfMissing'; value: Json }
  | { type: 'editText'; from: string; value: string }
  | { type: 'unset' }
  | { type: 'inc' | 'dec'; amount: number }
  | { type: 'assign'; value: DocumentValue }
  | { type: 'insert'; items: Json[]; position: 'before' | 'after'; referenceItem: ItemRef }
  | { type: 'replace'; items: Json[]; referenceItem: ItemRef }
  | { type: 'remove'; referenceItem: ItemRef }
  | { type: 'truncate'; startIndex: number; endIndex?: number }
  | { type: 'move'; item: ItemRef; position: 'before' | 'after'; referenceItem: ItemRef }

/** For array operations, `path` addresses the array itself. */
export interface Patch {
  path: PathSegment[]
  op: Operation
}

export interface Mutation {
  type: 'patch'
  id: string
  locale?: string
  patches: Patch[]
  /** Only for a source with `checksRevision`: refuse it if the document has another revision. */
  ifRevision?: number
}

/** The step of the editor's history that an edit belongs to, or that it takes back. */
export interface StepRef {
  id: string
  action?: 'undo' | 'redo' | 'revert'
}

/** Applied whole or not at all, and once for each `id` however often it is sent. */
export interface Transaction {
  id: string
  mutations: Mutation[]
  /** It has been sent before, so it may already be applied. */
  retry?: boolean
  /** From a preview to its studio only. */
  step?: StepRef
  /** From a preview to its studio only: the lists that its indexes were counted in. */
  lists?: (DocumentRef & { path: PathSegment[]; items: Json[] })[]
}
