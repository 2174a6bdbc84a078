// All that a browser gets of this entry. SvelteKit refuses to bundle the hook, which reads secrets.

import type { Component } from 'svelte'
import type { VisualEditingOptions } from '../../options.js'
import component from './draft-editing.svelte'

export interface VisualEditingProps extends VisualEditingOptions {
  /** Imports a module whose default export is further options, so that visitors do not get it. */
  load?: () => Promise<{ default: VisualEditingOptions }>
}

/** For the root layout. It fetches the overlay on draft pages only. */
export const VisualEditing = component as unknown as Component<VisualEditingProps>
