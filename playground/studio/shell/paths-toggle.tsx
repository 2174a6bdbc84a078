import { useSharedState } from '@inkpath/react/studio'
import { useState } from 'react'
import { Icon } from '../icon.js'

/** Turns on a plugin in the preview: see `site/editing/plugins/field-path.tsx`. */
export function PathsToggle() {
  const [shown, setShown] = useState(false)
  useSharedState('showPaths', shown)
  return (
    <button
      className="paths"
      title="Show the path of each field that you hover over in the preview"
      aria-pressed={shown}
      onClick={() => setShown(!shown)}
    >
      <Icon name="path" />
      <span>Show paths</span>
    </button>
  )
}
