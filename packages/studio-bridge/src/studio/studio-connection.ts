import type { FieldNode, Json } from '@inkpath/stega-encoder'
import type { DocumentRef } from '../protocol/documents.js'
import type {
  FieldSelection,
  Navigation,
  Perspective,
  PictureChoice,
  StudioMessages,
  Update,
} from '../protocol/messages.js'
import type { SchemaType } from '../protocol/schema.js'
import type { ConnectionStatus } from '../protocol/failures.js'
import type { DocumentStore } from '../documents/store/document-store.js'

export interface StudioQuery {
  query: string
  params: Record<string, Json>
  perspective: Perspective
}

export interface PictureRequest {
  /** The picture's field: the object that holds its source and its alternative text. */
  node: FieldNode
  /** Aborts when the page no longer waits: close the picker, or stop the upload. */
  signal: AbortSignal
}

export interface StudioOptions {
  /** The preview's frame, or the window that `window.open` returned. */
  target: HTMLIFrameElement | Window
  /** The site's origins: exact, or with a wildcard subdomain such as `https://*.example.com`. */
  previewOrigin: string | string[]
  schema?: SchemaType[]
  /** @default 'drafts' */
  perspective?: Perspective
  /** Lets the preview read and edit documents, through this store and with its rights. */
  documents?: DocumentStore
  /**
   * Names the project or the user, where one origin serves several. Edits that a page has not saved
   * go only to a studio with the same origin and scope. The page can read it.
   */
  scope?: string
  /** Runs the preview's live queries. Return the result without marks. */
  runQuery?: (query: StudioQuery) => Promise<{ result: Json; sourceMap?: Json }>
  /** Shows your picker. Resolve with nothing if the editor chose nothing. Needs `documents`. */
  pickPicture?: (request: PictureRequest) => Promise<PictureChoice | undefined>
  /** Stores a file from the page. Check its type and size: the editor sees an error's message. */
  uploadPicture?: (request: PictureRequest & { file: File }) => Promise<PictureChoice | undefined>
  /** The editor clicked a field. */
  onFocus?: (selection: FieldSelection) => void
  /** Whether the preview could show the field that `focus` named. */
  onFocusResult?: (result: { node: FieldNode; shown: boolean }) => void
  onBlur?: () => void
  /** The editor double-clicked a field. Return `true` to show your own editor instead of ours. */
  onEdit?: (selection: FieldSelection) => boolean | Promise<boolean>
  onNavigate?: (navigation: Navigation) => void
  onToggle?: (enabled: boolean) => void
  /** The documents on the page changed. */
  onDocuments?: (documents: DocumentRef[]) => void
  onRefreshing?: (pending: boolean) => void
  /** The preview has moved to this window, or with `undefined`, back to its frame. */
  onWindow?: (window: Window | undefined) => void
  onStatus?: (status: ConnectionStatus) => void
}

/** What is set here is kept, and sent again to each page that connects. */
export interface StudioConnection {
  /** The same object until it changes. */
  readonly status: ConnectionStatus
  onStatus(listener: (status: ConnectionStatus) => void): () => void
  /** Content was saved: the preview refreshes and its live queries run again. */
  update(update?: Update): void
  /** With `keyboard`, the keyboard focus moves to the field in the page too. */
  focus(node: FieldNode, options?: { keyboard?: boolean }): void
  blur(): void
  highlight(nodes: FieldNode[]): void
  flash(options?: StudioMessages['flash']): void
  navigate(url: string): void
  /**
   * Moves the preview to a window of its own, until that is closed. Give a URL that enters draft
   * mode, and call it on a click. Returns `false` if the browser blocked the window.
   */
  openWindow(url: string): boolean
  setEnabled(enabled: boolean): void
  setSchema(types: SchemaType[]): void
  setTitles(titles: Record<string, string>): void
  /** Names the documents of the page, which then needs no marks. It takes the `documents` option. */
  setPageDocuments(documents: DocumentRef[]): void
  setPerspective(perspective: Perspective): void
  /** Shows an unsaved value in the page. A studio with `documents` has no need of it. */
  showValue(node: FieldNode, value: Json, previous?: Json): void
  /** Shares a JSON value with the preview; `undefined` withdraws it. */
  share(key: string, value: Json | undefined): void
  /**
   * Resolves once everything typed in the preview or the form is saved, as before publishing.
   * Rejects with a `BridgeError` if a save fails, or while a refused edit waits for the editor.
   */
  flush(): Promise<void>
  destroy(): void
}
