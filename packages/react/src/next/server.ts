export { createDraftMode, type AppDraftMode } from './app-draft-mode.js'
export { createPagesDraftMode, type PagesDraftMode } from './pages-draft-mode.js'
