export type * from './controller.js'
export type { VisualEditingOptions } from './options.js'
export { createVisualEditing, enableVisualEditing } from './visual-editing.js'
export type { Words } from './words.js'
