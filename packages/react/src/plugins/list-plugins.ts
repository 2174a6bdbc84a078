import { contain, report } from '../report.js'
import type { OverlayComponentResolverContext, OverlayPluginDefinition } from './overlay-plugin.js'

export interface ListedPlugin {
  /** Stays the same when other plugins come and go, and tells two uses of one plugin apart. */
  key: string
  title: string
  culprit: string
  plugin: OverlayPluginDefinition
}

function faultOf(plugin: OverlayPluginDefinition): string | undefined {
  if (typeof plugin === 'function') return 'It is a factory. Call it: plugins={[Plugin()]}.'
  if (plugin.type === 'hud' || plugin.type === 'exclusive') return undefined
  return `Its type is ${JSON.stringify((plugin as { type: unknown }).type)}. Use "hud" or "exclusive".`
}

/** The plugins that can be shown. A wrong one is reported and left out. */
export function listPlugins(plugins: readonly OverlayPluginDefinition[]): ListedPlugin[] {
  const uses = new Map<string, number>()
  // A lone plugin is taken as a list of one, and `condition && Plugin()` may leave gaps.
  return [plugins].flat().flatMap((plugin, index) => {
    if (!plugin) return []
    const { name } = plugin
    const culprit = name ? `the plugin "${name}"` : `plugins[${index}]`
    const fault = faultOf(plugin)
    if (fault) report(culprit, new TypeError(fault))
    if (fault || !plugin.component) return []
    uses.set(name, (uses.get(name) ?? 0) + 1)
    return [{ key: `${uses.get(name)} ${name}`, title: plugin.title || name, culprit, plugin }]
  })
}

export function passesGuard(
  { plugin, culprit }: ListedPlugin,
  context: OverlayComponentResolverContext,
): boolean {
  return Boolean(contain(`the guard of ${culprit}`, () => !plugin.guard || plugin.guard(context)))
}
