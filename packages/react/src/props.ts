import type { OverlayPlugin, VisualEditingOptions } from '@inkpath/overlay'
import type { Update } from '@inkpath/studio-bridge'
import type { OverlayComponentResolver, OverlayPluginDefinition } from './plugins/overlay-plugin.js'

export interface VisualEditingProps extends Omit<VisualEditingOptions, 'refresh' | 'plugins'> {
  /** What the factories from `defineOverlayPlugin` return, or the overlay's own plugins. */
  plugins?: readonly (OverlayPluginDefinition | OverlayPlugin)[]
  /** Decides what is drawn over the hovered element. */
  components?: OverlayComponentResolver
  /**
   * Fetches and renders the page's content again. `live` says that live queries already show the
   * change. Return `false` to get the default.
   * @default reloads the page and keeps the scroll position, unless `live`
   */
  refresh?: (update: Update & { live?: boolean }) => unknown
}
