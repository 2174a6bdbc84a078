'use client'

import { useCallback, useSyncExternalStore } from 'react'
import { isEmbedded, useSession } from '../session/active-session.js'

/** Whether a studio is connected. `null` on the server, and in a frame until that is known. */
export function useIsInStudio(): boolean | null {
  const connection = useSession()?.controller.connection
  const subscribe = useCallback(
    (listener: () => void) => connection?.onStatus(listener) ?? (() => {}),
    [connection],
  )
  function read() {
    const state = connection?.status.state ?? (isEmbedded() ? 'connecting' : 'standalone')
    return state === 'connecting' ? null : state === 'connected'
  }
  return useSyncExternalStore(subscribe, read, () => null)
}
