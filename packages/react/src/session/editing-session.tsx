'use client'

import { useEffect, useState, type ReactElement } from 'react'
import { optionsKey } from '../options-key.js'
import { Contained } from '../plugins/contained.js'
import { PluginHost } from '../plugins/plugin-host.js'
import { useLatest } from '../use-latest.js'
import type { VisualEditingProps } from '../visual-editing.js'
import { activate } from './active-session.js'
import { createSession, type Session } from './create-session.js'

/** What `<VisualEditing>` loads. A wrong option is reported, and spares the page. */
export function EditingSession(props: VisualEditingProps): ReactElement {
  // The overlay reads the remaining options once, so a new value of theirs starts it again.
  const { plugins, components, enabled, refresh, history, ...fixed } = props
  return (
    <Contained key={optionsKey({ ...fixed, history: Boolean(history) })} culprit="<VisualEditing>">
      <RunningSession {...props} />
    </Contained>
  )
}

function RunningSession(props: VisualEditingProps) {
  const { plugins, components, enabled } = props
  const latest = useLatest(props)
  const [session, setSession] = useState<Session>()

  useEffect(() => {
    const started = createSession(() => latest.current)
    const deactivate = activate(started)
    setSession(started)
    return () => {
      deactivate()
      started.controller.destroy()
    }
  }, [latest])

  useEffect(() => {
    if (enabled !== undefined) session?.controller.setEnabled(enabled)
  }, [session, enabled])

  if (!session || !(plugins || components)) return null
  return <PluginHost session={session} plugins={plugins ?? []} resolver={components} />
}
