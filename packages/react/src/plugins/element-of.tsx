import { createElement, type ComponentType, type ReactElement, type ReactNode } from 'react'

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
