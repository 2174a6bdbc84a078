import {
  defineComponent,
  h,
  markRaw,
  onErrorCaptured,
  provide,
  render,
  type AppContext,
  type Component,
} from 'vue'
import type { OverlayPlugin } from '../../plugins/plugin.js'
import { componentPlugin, SCOPE, type ComponentPlugin } from '../session/component-plugin.js'
import { useSignal } from './composables.js'

/** An overlay plugin that is a Vue component. It gets one prop, `context`, and the app's plugins. */
export function defineOverlayPlugin(definition: ComponentPlugin<Component>): OverlayPlugin {
  const plugin = componentPlugin(definition, (component, mounting) => {
    const Root = defineComponent(() => {
      const context = useSignal(mounting.context)
      provide(SCOPE, mounting.scope)
      onErrorCaptured((error) => {
        mounting.fail(error)
        return false
      })
      return () => h(component, { context: context.value })
    })
    const root = h(Root)
    root.appContext = (mounting.app.vue as AppContext | undefined) ?? null
    render(root, mounting.element)
    return () => render(null, mounting.element)
  })
  return markRaw(plugin)
}
