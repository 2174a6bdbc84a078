export type { DraftOptions } from '../draft/draft-options.js'
export type { DraftState } from '../draft/page-settings.js'
export * from './browser.js'
export { draftMode } from './draft-mode.js'
