'use client'

import type { VisualEditingOptions } from '@inkpath/overlay'
import type { Update } from '@inkpath/studio-bridge'
import type { ReactElement } from 'react'
import type { OverlayComponentResolver, OverlayPluginDefinition } from './plugins/overlay-plugin.js'
import { OnDemand } from './router/on-demand.js'

export interface VisualEditingProps extends Omit<VisualEditingOptions, 'refresh'> {
  /** What the factories from `defineOverlayPlugin` return. */
  plugins?: readonly OverlayPluginDefinition[]
  /** Decides what is drawn over the hovered element. */
  components?: OverlayComponentResolver
  /**
   * Fetches and renders the page's content again. `live` says that live queries already show the
   * change. Return `false` to get the default.
   * @default reloads the page and keeps the scroll position, unless `live`
   */
  refresh?: (update: Update & { live?: boolean }) => unknown
}

const load = () => import('./session/editing-session.js').then((module) => module.EditingSession)

/** Turns visual editing on while it is mounted. The overlay's code is fetched only then. */
export function VisualEditing(props: VisualEditingProps): ReactElement {
  return <OnDemand load={load} props={props} />
}
