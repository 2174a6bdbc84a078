export { createDraftMode } from './create-draft-mode.js'
export type { DraftMode, DraftModeOptions, PreviewUrlOptions } from './draft-mode.js'
export { frameAncestors } from './frame-ancestors.js'
export { draftHeaders } from './responses.js'
