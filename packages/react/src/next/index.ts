export { DraftBanner } from '../draft-banner.js'
export { VisualEditing } from './visual-editing.js'
