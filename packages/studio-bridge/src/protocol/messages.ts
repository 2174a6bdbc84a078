import type { EditInfo, FieldNode, Json } from '@inkpath/stega-encoder'
import type { DocumentRef, Snapshot, Transaction } from './documents.js'
import type { BridgeErrorCode } from './failures.js'
import type { SchemaType } from './schema.js'

/** What a studio can do. The preview offers only what its studio has declared. */
export type Capability =
  /** Takes `focus` and shows the field. */
  | 'focus'
  /** Answers `edit`, and may show its own editor. */
  | 'edit'
  /** Answers `load` and sends `snapshot`. */
  | 'snapshots'
  /** Answers `mutate`. */
  | 'mutations'
  /** Takes `editText` in a `mutate`, and merges it. */
  | 'textEdits'
  /** Takes `unsaved`, and may send `flush`. */
  | 'flush'
  /** Sends `history` and answers `travel`. */
  | 'history'
  /** Sends `fieldChange`. */
  | 'fieldChanges'
  /** Answers `listen` with `queryResult`. */
  | 'queries'
  /** Answers `picture` with a picker of its own. */
  | 'pictures'
  /** Answers a `picture` that has a `file`. */
  | 'uploads'

export type Direction = 'undo' | 'redo'

/** The id of the step that undo or redo would take next. */
export type HistoryTops = { [Way in Direction]?: string }

export type Perspective = 'drafts' | 'published'

/** In the preview's viewport, in CSS pixels. */
export interface Rect {
  x: number
  y: number
  width: number
  height: number
}

/** What the editor picked in the preview. */
export interface FieldSelection {
  info: EditInfo
  node?: FieldNode
  rect?: Rect
}

export interface Navigation {
  type: 'push' | 'replace' | 'pop'
  url: string
  title?: string
}

/** Why the preview is asked to fetch its content again. */
export interface Update {
  /** The editor asked, a document was saved, or the perspective changed. */
  source?: 'manual' | 'mutation' | 'perspective'
  document?: DocumentRef
  /** Which content the studio shows. The preview fills it in for the site's `refresh`. */
  perspective?: Perspective
  /** Live queries already show the change. The preview fills it in for the site's `refresh`. */
  live?: boolean
  /** Whatever else the CMS sent, such as an unsaved entry. */
  data?: Json
}

export interface LiveQueryRequest {
  /** Chosen by the preview; the same `id` again runs the query again. */
  id: string
  query: string
  params?: Record<string, Json>
}

/** What the editor chose in place of a picture. */
export interface PictureChoice {
  /** An object's members are assigned to the picture, so the others stay. Anything else replaces it. */
  value: Json
  /** An absolute URL that shows it, until the page has refreshed. */
  url?: string
}

/** Payloads of the messages that the preview sends, by `type`. */
export interface PreviewMessages {
  focus: FieldSelection
  /** Whether the page could show the field that it was asked to scroll to. */
  focusResult: { node: FieldNode; shown: boolean }
  blur: undefined
  navigate: Navigation
  toggle: { enabled: boolean }
  /** The documents on the page, in page order. */
  documents: { documents: DocumentRef[] }
  /** A refresh began or ended. */
  refreshing: { pending: boolean }
  listen: LiveQueryRequest
  unlisten: { id: string }
  /** The page no longer needs this document's snapshots. */
  unload: DocumentRef
  /** Whether the page holds edits that it has not sent. With `leaving`, the studio saves these. */
  unsaved: {
    typing: boolean
    transactions: Transaction[]
    leaving?: boolean
    /** It shows an edit that was refused, or that cannot be written. */
    refused?: boolean
    /** From a page with no storage: its refused edits, which the studio lists once it has gone. */
    refusals?: { transaction: Transaction; message: string }[]
  }
  /** Answers `flush`. */
  flushed: { id: number; error?: { code: BridgeErrorCode; message: string } }
}

/** Requests that the preview makes, by `type`. Each ends in a reply, an error or a timeout. */
export interface PreviewRequests {
  /** A double-click. With `handled`, the studio shows its own editor. */
  edit: { payload: FieldSelection; reply: { handled: boolean } }
  /** Also subscribes to the document's later snapshots, until the connection ends. */
  load: { payload: DocumentRef; reply: Snapshot }
  /** Replied to once the write is durable, with snapshots that include it. */
  mutate: { payload: Transaction; reply: Snapshot[] }
  /** Undoes or redoes in the studio. `skipped` counts the steps that it could not wholly take. */
  travel: { payload: { direction: Direction }; reply: { skipped: number } }
  /** Asks for another picture. While the reply is `pending`, ask again with the same `id` alone. */
  picture: {
    payload: { id: string; node?: FieldNode; file?: File; cancel?: boolean }
    reply: { pending?: boolean; choice?: PictureChoice }
  }
}

/** Payloads of the messages that the studio sends, by `type`. */
export interface StudioMessages {
  update: Update | undefined
  /** Highlights the field and, unless `scroll` is `false`, scrolls to it. `keyboard` focuses it. */
  focus: { node: FieldNode; scroll?: boolean; keyboard?: boolean }
  blur: undefined
  /** Outlines these, as a hover would, until the next `highlight`. */
  highlight: { nodes: FieldNode[] }
  /** Flashes every editable, or those of one document. */
  flash: { id?: string; scroll?: boolean }
  navigate: Navigation
  /** Without `enabled`, flips the overlay. */
  toggle: { enabled?: boolean }
  schema: { types: SchemaType[] }
  /** Document titles by id, for labels. */
  titles: { titles: Record<string, string> }
  /** The documents that the page is rendered from, for it to load and find in its text. */
  pageDocuments: { documents: DocumentRef[] }
  /** Always the whole state. */
  sharedState: { state: Record<string, Json> }
  perspective: { perspective: Perspective }
  snapshot: Snapshot
  /** Asks the page to save all that it holds. */
  flush: { id: number }
  history: HistoryTops
  /** An unsaved value, from a studio that has no snapshots, and the one before it if known. */
  fieldChange: { node: FieldNode; value: Json; previous?: Json }
  queryResult: { id: string; result?: Json; sourceMap?: Json; error?: string }
}
