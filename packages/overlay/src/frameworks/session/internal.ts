// What React's components need before the overlay has loaded. No part of the public API.
// An entry of its own, because visitors get it: esbuild loads whatever an imported index can reach.
export { createDocuments, type Read } from './documents.js'
export { loadPage, routerHistory } from './router.js'
export { activate, activeSession, isEmbedded, onSessionChange, type Session } from './sessions.js'
