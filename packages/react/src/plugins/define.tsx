import { contain } from '@inkpath/stega-encoder/internal'
import type { HTMLAttributes, JSXElementConstructor, ReactElement } from 'react'
import type {
  OverlayComponentProps,
  OverlayComponentResolver,
  OverlayPluginDefinition,
} from './overlay-plugin.js'

type Guarded = Pick<OverlayPluginDefinition, 'guard'>

/** `options` may be left out unless one of them is required. */
type PluginFactory<Options> =
  Record<string, never> extends Options
    ? (config?: Guarded & { options?: Options }) => OverlayPluginDefinition
    : (config: Guarded & { options: Options }) => OverlayPluginDefinition

/** Components that are made anew by each call of their plugin's definition, or of the resolver. */
export const inlineComponents = /* @__PURE__ */ new WeakSet<object>()

/** What each factory was called with, which tells two uses of one plugin apart. */
export const configs = /* @__PURE__ */ new WeakMap<object, object | undefined>()

/** Takes what two calls gave. */
export function noteIfInline(component: unknown, again: unknown) {
  if (typeof component === 'function' && component !== again) inlineComponents.add(component)
}

/** Returns a factory, called as `Plugin()` or `Plugin({ options, guard })`. Both guards must pass. */
export function defineOverlayPlugin<Options extends object = Record<string, never>>(
  define: (options: Options) => OverlayPluginDefinition,
): PluginFactory<Options> {
  return ((config?: Guarded & { options?: Options }): OverlayPluginDefinition => {
    // Factories are called while the site renders.
    const culprit = `the definition of the plugin ${define.name || String(define).slice(0, 80)}`
    const create = () => contain(culprit, () => define(config?.options ?? ({} as Options)))
    const plugin = create()
    if (!plugin) return { type: 'hud', name: culprit }
    const again = create()
    noteIfInline(plugin.component, again?.component)
    noteIfInline(plugin.icon, again?.icon)
    const guards = [plugin.guard, config?.guard]
    const made: OverlayPluginDefinition = {
      ...plugin,
      // As in Sanity, a guard that gives no answer passes.
      guard: (context) => guards.every((guard) => guard?.(context) ?? true),
    }
    configs.set(made, config)
    return made
  }) as PluginFactory<Options>
}

type OwnProps<Props> = {
  [Name in keyof Props as Exclude<Name, keyof OverlayComponentProps>]: Props[Name]
}

/** Types a resolver for `<VisualEditing components>`. */
export function defineOverlayComponents(
  resolver: OverlayComponentResolver,
): OverlayComponentResolver {
  return resolver
}

/** A component with props of its own, for a resolver to return. */
export function defineOverlayComponent<Props>(
  component: JSXElementConstructor<Props>,
  props?: NoInfer<OwnProps<Props>>,
): { component: typeof component; props: typeof props } {
  return { component, props }
}

/** Takes the pointer, which the rest of an overlay component lets through to the page. */
export function PointerEvents({ style, ...props }: HTMLAttributes<HTMLDivElement>): ReactElement {
  return <div {...props} style={{ ...style, pointerEvents: 'auto' }} />
}
