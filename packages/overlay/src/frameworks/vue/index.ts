export type { LiveResult, QueryData } from '@inkpath/studio-bridge'
export { useDocuments, useIsInStudio, useLiveQuery, useSharedState } from './composables.js'
export { defineOverlayPlugin } from './define-plugin.js'
export { VisualEditing } from './visual-editing.js'
