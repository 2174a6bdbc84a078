import type { Component } from 'svelte'
import type { VisualEditingOptions } from '../../options.js'
import component from './visual-editing.svelte'

export type { LiveResult, QueryData } from '@inkpath/studio-bridge'
export { defineOverlayPlugin } from './define-plugin.js'
export { useDocuments, useIsInStudio, useLiveQuery, useSharedState } from './reactive.js'

/** Turns visual editing on while it is mounted. The overlay's code is fetched only then. */
export const VisualEditing = component as unknown as Component<VisualEditingOptions>
