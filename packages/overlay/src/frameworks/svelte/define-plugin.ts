import { mount, unmount, type Component } from 'svelte'
import type { OverlayPlugin, PluginContext } from '../../plugins/plugin.js'
import { componentPlugin, SCOPE, type ComponentPlugin } from '../session/component-plugin.js'
import PluginRoot from './plugin-root.svelte'
import { fromSignal } from './reactive.js'

/** An overlay plugin that is a Svelte component. It gets one prop, `context`. */
export function defineOverlayPlugin(
  definition: ComponentPlugin<Component<{ context: PluginContext }>>,
): OverlayPlugin {
  return componentPlugin(definition, (component, { element, context, scope, app, fail }) => {
    const mounted = mount(PluginRoot as unknown as Component<object>, {
      target: element,
      props: { component, context: fromSignal(context), onerror: fail },
      context: new Map(app.svelte as Map<unknown, unknown> | undefined).set(SCOPE, scope),
    })
    return () => void unmount(mounted)
  })
}
