'use client'

import { isEmbedded, type Session } from '@inkpath/overlay/session/internal'
import type { StudioMessages } from '@inkpath/studio-bridge'
import { useCallback, useMemo, useSyncExternalStore } from 'react'
import { useSession } from '../session/use-session.js'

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

/** What the studio shares under this key, or `undefined`. */
export function useSharedState<Value = unknown>(key: string): Value | undefined {
  // Each message is a fresh copy of the whole state, so values are compared as text.
  const json = useMessage(useSession(), 'sharedState', (shared) =>
    shared && Object.hasOwn(shared.state, key) ? JSON.stringify(shared.state[key]) : undefined,
  )
  return useMemo(() => (json === undefined ? undefined : (JSON.parse(json) as Value)), [json])
}

/** Follows one part of the studio's last message of a type. `select` must give a stable value. */
export function useMessage<Type extends keyof StudioMessages, Selected>(
  session: Session | undefined,
  type: Type,
  select: (payload: StudioMessages[Type] | undefined) => Selected,
): Selected {
  const connection = session?.controller.connection
  const subscribe = useCallback(
    (listener: () => void) => connection?.on(type, listener) ?? (() => {}),
    [connection, type],
  )
  const read = () => select(connection?.latest(type))
  return useSyncExternalStore(subscribe, read, read)
}
