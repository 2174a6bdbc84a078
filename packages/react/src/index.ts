// No 'use client' here: Clean and the patch builders also run in server components.
export * from '@inkpath/studio-bridge/builders'
export type { LiveResult, QueryData } from '@inkpath/studio-bridge'
export { Clean, type CleanProps } from './clean.js'
export type * from './documents/optimistic-document.js'
export { useDocuments } from './documents/use-documents.js'
export { DraftBanner } from './draft-banner.js'
export { enableVisualEditing } from './enable-visual-editing.js'
export { useIsInStudio } from './hooks/use-is-in-studio.js'
export { useLiveQuery, type UseLiveQueryOptions } from './hooks/use-live-query.js'
export {
  useOptimistic,
  type OptimisticReducer,
  type OptimisticReducerAction,
} from './hooks/use-optimistic.js'
export { useSharedState } from './hooks/use-shared-state.js'
export {
  defineOverlayComponent,
  defineOverlayComponents,
} from './plugins/define-overlay-components.js'
export { defineOverlayPlugin } from './plugins/define-overlay-plugin.js'
export type * from './plugins/overlay-plugin.js'
export { PointerEvents } from './plugins/pointer-events.js'
export type * from './plugins/schema-names.js'
export { VisualEditing, type VisualEditingProps } from './visual-editing.js'
