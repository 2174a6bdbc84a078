export { DraftBanner } from '../draft-banner.js'
export { createDraftMode, type RouterDraftModeOptions } from './create-draft-mode.js'
export { VisualEditing } from './visual-editing.js'
