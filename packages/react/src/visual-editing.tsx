'use client'

import { report } from '@inkpath/stega-encoder/internal'
import { useEffect, useState, type ComponentType, type ReactNode } from 'react'
import type { VisualEditingProps } from './props.js'

/** Turns visual editing on while it is mounted. The overlay's code is fetched only then. */
export function VisualEditing(props: VisualEditingProps): ReactNode {
  const [Session, setSession] = useState<ComponentType<VisualEditingProps>>()
  // A bundler ships whatever a layout imports, rendered or not. Unlike with `lazy`, the server
  // loads nothing, and a failed fetch spares the page.
  useEffect(() => {
    import('./session/editing-session.js').then(
      ({ EditingSession }) => setSession(() => EditingSession),
      (error) => report('loading <VisualEditing>', error),
    )
  }, [])
  return Session ? <Session {...props} /> : null
}

/** `<VisualEditing>` for a page with no React tree. Returns the function that undoes it. */
export function enableVisualEditing(options: VisualEditingProps = {}): () => void {
  let stopped = typeof document === 'undefined'
  let unmount: (() => void) | undefined
  if (!stopped) {
    import('./session/mount-session.js')
      .then(({ mountSession }) => {
        if (!stopped) unmount = mountSession(options)
      })
      .catch((error) => report('loading enableVisualEditing', error))
  }
  return () => {
    stopped = true
    // React refuses to unmount one root while it runs the effects of another.
    if (unmount) queueMicrotask(unmount)
    unmount = undefined
  }
}
