'use client'

import { createRoot } from 'react-dom/client'
import type { VisualEditingProps } from '../props.js'
import { EditingSession } from './editing-session.js'

/** Runs a session in a root of its own. Plugins render through portals, so it needs no place. */
export function mountSession(options: VisualEditingProps): () => void {
  const root = createRoot(document.createElement('div'), { identifierPrefix: 'inkpath-' })
  root.render(<EditingSession {...options} />)
  return () => root.unmount()
}
