import { report } from '@inkpath/stega-encoder/internal'
import type { PluginScope } from '../../plugins/documents.js'
import type { OverlayPlugin, PluginContext } from '../../plugins/plugin.js'
import { appContexts, type AppContexts } from './sessions.js'
import type { Signal } from './signals.js'

/** A plugin whose `component` takes one prop, `context`. */
export interface ComponentPlugin<Component> extends Omit<OverlayPlugin, 'mount'> {
  component: Component
}

/** The key under which a plugin's components are told which field they are on. */
export const SCOPE = /* @__PURE__ */ Symbol.for('inkpath.plugin')

interface Mounting {
  element: HTMLElement
  /** A fresh copy after each change of the field or a document, so that a framework sees it. */
  context: Signal<PluginContext>
  scope: PluginScope
  app: AppContexts
  /** Reports an error of the component, and closes it if it is exclusive. */
  fail(error: unknown): void
}

/** Makes an overlay plugin of a framework's. `mount` gives the function that unmounts. */
export function componentPlugin<Component>(
  { component, ...plugin }: ComponentPlugin<Component>,
  mount: (component: Component, mounting: Mounting) => () => void,
): OverlayPlugin {
  const culprit = `the plugin "${plugin.name}"`
  return {
    ...plugin,
    mount(element, context) {
      if (!component) throw new TypeError('It has no component.')
      let copy = { ...context }
      return mount(component, {
        element,
        context: {
          read: () => copy,
          subscribe(onChange) {
            const renew = () => {
              copy = { ...context }
              onChange()
            }
            const stops = [context.onChange(renew), context.documents.onChange(renew)]
            return () => stops.forEach((stop) => stop())
          },
        },
        scope: { culprit, node: context.node },
        app: appContexts(),
        fail(error) {
          report(culprit, error)
          queueMicrotask(context.closeExclusiveView)
        },
      })
    },
  }
}
