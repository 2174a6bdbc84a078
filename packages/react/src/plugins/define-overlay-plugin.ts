import { contain } from '../report.js'
import type { OverlayPluginDefinition } from './overlay-plugin.js'

type Guarded = Pick<OverlayPluginDefinition, 'guard'>

/** `options` may be left out unless one of them is required. */
type PluginFactory<Options> =
  Record<string, never> extends Options
    ? (config?: Guarded & { options?: Options }) => OverlayPluginDefinition
    : (config: Guarded & { options: Options }) => OverlayPluginDefinition

/** Returns a factory, called as `Plugin()` or `Plugin({ options, guard })`. Both guards must pass. */
export function defineOverlayPlugin<Options extends object = Record<string, never>>(
  define: (options: Options) => OverlayPluginDefinition,
): PluginFactory<Options> {
  return ((config?: Guarded & { options?: Options }): OverlayPluginDefinition => {
    // Factories are called while the site renders.
    const culprit = `the definition of the plugin ${define.name || String(define).slice(0, 80)}`
    const plugin = contain(culprit, () => define(config?.options ?? ({} as Options)))
    if (!plugin) return { type: 'hud', name: culprit }
    const guards = [plugin.guard, config?.guard]
    // As in Sanity, a guard that gives no answer passes.
    return { ...plugin, guard: (context) => guards.every((guard) => guard?.(context) ?? true) }
  }) as PluginFactory<Options>
}
