// No 'use client' here: Clean and the patch builders also run in server components.
export * from '@inkpath/studio-bridge/builders'
export type {
  DocumentsGet,
  DocumentsMutate,
  ElementNode,
  OptimisticDocument,
  OptimisticDocumentPatches,
  OverlayComponentResolverContext,
  OverlayElementField,
  OverlayElementParent,
  PathValue,
} from '@inkpath/overlay/internal'
export type { LiveResult, QueryData } from '@inkpath/studio-bridge'
export { Clean, type CleanProps } from './clean.js'
export { useDocuments } from './documents/use-documents.js'
export { DraftBanner } from './draft-banner.js'
export { useIsInStudio, useSharedState } from './hooks/studio-state.js'
export { useLiveQuery, type UseLiveQueryOptions } from './hooks/use-live-query.js'
export {
  useOptimistic,
  type OptimisticReducer,
  type OptimisticReducerAction,
} from './hooks/use-optimistic.js'
export {
  defineOverlayComponent,
  defineOverlayComponents,
  defineOverlayPlugin,
  PointerEvents,
} from './plugins/define.js'
export type * from './plugins/overlay-plugin.js'
export type { VisualEditingProps } from './props.js'
export { Sources, type SourcesProps } from './sources.js'
export { enableVisualEditing, VisualEditing } from './visual-editing.js'
