import type { JSXElementConstructor } from 'react'
import type { OverlayComponentProps, OverlayComponentResolver } from './overlay-plugin.js'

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
