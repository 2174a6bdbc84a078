'use client'

import type { VisualEditingOptions } from '@inkpath/overlay'
import type { Update } from '@inkpath/studio-bridge'
import { useEffect, useState, type ComponentType, type ReactNode } from 'react'
import type { OverlayComponentResolver, OverlayPluginDefinition } from './plugins/overlay-plugin.js'
import { report } from './report.js'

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

/** Turns visual editing on while it is mounted. The overlay's code is fetched only then. */
export function VisualEditing(props: VisualEditingProps): ReactNode {
  const [Session, setSession] = useState<ComponentType<VisualEditingProps>>()
  // A bundler ships whatever a layout imports, rendered or not. Unlike with `lazy`, the server
  // loads nothing, and a failed fetch spares the page.
  useEffect(() => {
    import('./session/editing-session.js').then(
      ({ EditingSession }) => setSession(() => EditingSession),
      (error) => report('loading <VisualEditing>', error),
    )
  }, [])
  return Session ? <Session {...props} /> : null
}
