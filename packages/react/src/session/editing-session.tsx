'use client'

import { createVisualEditing } from '@inkpath/overlay'
import { createSession } from '@inkpath/overlay/internal'
import { activate, type Session } from '@inkpath/overlay/session/internal'
import { useEffect, useState, type ReactElement } from 'react'
import { forwardCalls, optionsKey, useLatest } from '../latest-props.js'
import { Contained } from '../plugins/elements.js'
import { PluginPortals } from '../plugins/plugin-portals.js'
import type { VisualEditingProps } from '../props.js'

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

/** Starts the overlay. Its callbacks are always those of the latest props. */
function startSession(latest: () => VisualEditingProps): Session {
  const { plugins, components, history, ...options } = forwardCalls(latest)
  const controller = createVisualEditing({
    ...options,
    get refresh() {
      return latest().refresh
    },
    history: history && {
      subscribe: (navigate) => history.subscribe(navigate),
      update: (navigation) => (latest().history ?? history).update(navigation),
    },
  })
  return createSession(controller, options)
}

function RunningSession(props: VisualEditingProps) {
  const { plugins, components, enabled } = props
  const latest = useLatest(props)
  const [session, setSession] = useState<Session>()

  useEffect(() => {
    const started = startSession(() => latest.current)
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
  return <PluginPortals controller={session.controller} plugins={plugins} components={components} />
}
