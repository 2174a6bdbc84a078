'use client'

import { report } from './report.js'
import type { VisualEditingProps } from './visual-editing.js'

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
