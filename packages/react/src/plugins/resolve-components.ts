import { isValidElement, type ReactElement } from 'react'
import { contain } from '../report.js'
import { elementOf } from './element-of.js'
import type { OverlayComponentResolver, OverlayComponentResolverContext } from './overlay-plugin.js'
import { PointerEvents } from './pointer-events.js'

interface ResolvedComponent {
  /** Its place in what the resolver returned, gaps included. */
  key: number
  culprit: string
  element: ReactElement
}

function culpritOf(component: unknown): string {
  const { displayName, name } = Object(component) as { displayName?: string; name?: string }
  const known = displayName || name
  return known ? `the overlay component "${known}"` : 'an overlay component'
}

/** Turns each form that a resolver may return into an element. */
export function resolveComponents(
  resolver: OverlayComponentResolver,
  context: OverlayComponentResolverContext,
): ResolvedComponent[] {
  const resolve = () =>
    [resolver(context)].flat().flatMap((item, key) => {
      if (!item) return []
      if (isValidElement(item)) return [{ key, culprit: culpritOf(item.type), element: item }]
      const { component, props } =
        typeof item === 'object' && 'component' in item ? item : { component: item, props: {} }
      const element = elementOf(component, { PointerEvents, ...context, ...props })
      return [{ key, culprit: culpritOf(component), element }]
    })
  return contain(`the resolver "${resolver.name || 'components'}"`, resolve) ?? []
}
