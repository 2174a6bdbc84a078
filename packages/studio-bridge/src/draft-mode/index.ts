export { createDraftMode } from './create-draft-mode.js'
export type { DraftMode, DraftModeOptions, PreviewUrlOptions } from './draft-mode.js'
export { draftHeaders, frameAncestors } from './responses.js'
