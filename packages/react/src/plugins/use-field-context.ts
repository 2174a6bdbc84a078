'use client'

import type { Editable } from '@inkpath/overlay'
import { useEffect, useMemo, useState } from 'react'
import type { Session } from '../session/create-session.js'
import { fieldContext } from './field-context.js'
import type { OverlayComponentResolverContext } from './overlay-plugin.js'
import { useContextVersion } from './use-context-version.js'

/** How long plugins wait for their document before they mount without it. */
const PATIENCE_MS = 1000

/** The context, once the document has loaded: plugins take their first state from `get()`. */
export function useFieldContext(
  session: Session,
  editable: Editable,
): OverlayComponentResolverContext | undefined {
  const version = useContextVersion(session)
  const { node } = editable
  const [handle] = useState(
    () => node && session.controller.connection.can('snapshots') && session.store.getDocument(node),
  )
  const [ready, setReady] = useState(!handle || handle.get() !== undefined)

  useEffect(() => {
    if (!handle || ready) return
    const stopWaiting = () => setReady(true)
    handle.getSnapshot().then(stopWaiting, stopWaiting)
    const timer = setTimeout(stopWaiting, PATIENCE_MS)
    return () => clearTimeout(timer)
  }, [handle, ready])

  return useMemo(
    () => (ready ? fieldContext(session, editable) : undefined),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `version` stands for the session's state
    [session, editable, ready, version],
  )
}
