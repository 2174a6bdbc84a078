export { createDocumentStore } from './create-document-store.js'
export type * from './document-store.js'
