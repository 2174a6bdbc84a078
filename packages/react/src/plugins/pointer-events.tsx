import type { HTMLAttributes, ReactElement } from 'react'

/** Takes the pointer, which the rest of an overlay component lets through to the page. */
export function PointerEvents({ style, ...props }: HTMLAttributes<HTMLDivElement>): ReactElement {
  return <div {...props} style={{ ...style, pointerEvents: 'auto' }} />
}
