export type * from './protocol/adapter.js'
export { connectPreview } from './preview/connect-preview.js'
export type * from './preview/preview-connection.js'
export { tabStorage, type TabStorage } from './preview/tab-storage.js'
export {
  BridgeError,
  type BridgeErrorCode,
  type ConnectionStatus,
  type Diagnosis,
} from './protocol/failures.js'
export type * from './protocol/documents.js'
export type * from './protocol/messages.js'
export type * from './protocol/schema.js'
export { connectStudio } from './studio/connect-studio.js'
export type * from './studio/studio-connection.js'
export { coversUpdate, previewStore, rendersLive } from './page-state/page-state.js'
export type * from './page-state/live-query/live-query.js'
export { watchQuery } from './page-state/live-query/watch-query.js'
export * from './documents/patches/index.js'
export { resolveField, type ResolvedField } from './documents/resolve-field.js'
export { createDocumentStore } from './documents/store/create-document-store.js'
export type * from './documents/store/document-store.js'
export { restSource, type RestSourceOptions } from './documents/rest/rest-source.js'
export { startDraft, type Draft, type DraftOptions } from './documents/draft.js'
export { moveCaret } from './documents/text/merge-text.js'
