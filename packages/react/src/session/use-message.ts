'use client'

import type { StudioMessages } from '@inkpath/studio-bridge'
import { useCallback, useSyncExternalStore } from 'react'
import type { Session } from './create-session.js'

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
