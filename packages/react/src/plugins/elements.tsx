'use client'

import type { OverlayComponentResolverContext } from '@inkpath/overlay/internal'
import { contain, report } from '@inkpath/stega-encoder/internal'
import {
  Component,
  createElement,
  isValidElement,
  Suspense,
  type ComponentType,
  type ReactElement,
  type ReactNode,
} from 'react'
import { inlineComponents, noteIfInline, PointerEvents } from './define.js'
import type { OverlayComponentResolver } from './overlay-plugin.js'

type Render = (props: object) => ReactNode

function Call({ render, props }: { render: Render; props: object }) {
  return render(props)
}

/** A function written in a plain definition is named after its property. */
const isInline = (component: unknown): component is Render =>
  typeof component === 'function' &&
  !component.prototype?.isReactComponent &&
  !('defaultProps' in component) &&
  (inlineComponents.has(component) || component.name === 'component')

/**
 * `plugins={[Plugin()]}` makes a new component on each render, which React would mount afresh,
 * losing its state and focus. So an inline one is called from a component that stays the same.
 */
export function elementOf(component: unknown, props: object): ReactElement {
  if (!isInline(component)) return createElement(component as ComponentType, props)
  return <Call key={component.name} render={component} props={props} />
}

function culpritOf(component: unknown): string {
  const { displayName, name } = Object(component) as { displayName?: string; name?: string }
  const known = displayName || name
  return known ? `the overlay component "${known}"` : 'an overlay component'
}

/** Turns each form that a resolver may return into an element, keyed by its place in the list. */
export function resolveComponents(
  resolver: OverlayComponentResolver,
  context: OverlayComponentResolverContext,
) {
  const call = () =>
    [resolver(context)]
      .flat()
      .map((item): { component: unknown; props?: object } =>
        item && typeof item === 'object' && 'component' in item ? item : { component: item },
      )

  function resolve() {
    const again = call()
    return call().flatMap(({ component, props }, key) => {
      if (!component) return []
      if (isValidElement(component))
        return { key, culprit: culpritOf(component.type), element: component }
      noteIfInline(component, again[key]?.component)
      const element = elementOf(component, { PointerEvents, ...context, ...props })
      return { key, culprit: culpritOf(component), element }
    })
  }
  return contain(`the resolver "${resolver.name || 'components'}"`, resolve) ?? []
}

interface Props {
  culprit: string
  onError?: () => void
  children: ReactNode
}

/** Neither an error nor a suspension of its children reaches the site's own boundaries. */
export class Contained extends Component<Props, { failed: boolean }> {
  override state = { failed: false }

  static getDerivedStateFromError() {
    return { failed: true }
  }

  override componentDidCatch(error: unknown) {
    report(this.props.culprit, error)
    this.props.onError?.()
  }

  override render() {
    return this.state.failed ? null : <Suspense fallback={null}>{this.props.children}</Suspense>
  }
}
