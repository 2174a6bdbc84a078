'use client'

import type { FieldNode } from '@inkpath/stega-encoder'
import {
  createElement,
  useMemo,
  type ComponentType,
  type ReactElement,
  type ReactNode,
} from 'react'
import { Contained } from './contained.js'
import { PluginScopeContext } from './plugin-scope.js'

type Render = (props: object) => ReactNode

const isPlainFunction = (component: unknown): component is Render =>
  typeof component === 'function' &&
  !component.prototype?.isReactComponent &&
  !('defaultProps' in component)

function Call({ render, props }: { render: Render; props: object }) {
  return render(props)
}

/**
 * `plugins={[Plugin()]}` makes a new component on each render, which React would mount afresh,
 * losing its state and focus. The same source text calls the same hooks, so it is kept mounted.
 */
export function elementOf(component: unknown, props: object): ReactElement {
  if (!isPlainFunction(component)) return createElement(component as ComponentType, props)
  return <Call key={String(component)} render={component} props={props} />
}

interface Props {
  culprit: string
  node: FieldNode
  onError?: () => void
  children: ReactNode
}

/** Surrounds the site's code: contains its errors, and tells its hooks which field it is on. */
export function PluginView({ culprit, node, onError, children }: Props): ReactElement {
  const scope = useMemo(() => ({ culprit, node }), [culprit, node])
  return (
    <Contained culprit={culprit} onError={onError}>
      <PluginScopeContext.Provider value={scope}>{children}</PluginScopeContext.Provider>
    </Contained>
  )
}
