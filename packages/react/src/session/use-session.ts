'use client'

import { activeSession, onSessionChange, type Session } from '@inkpath/overlay/session/internal'
import { useSyncExternalStore } from 'react'

/** `undefined` on the server, during hydration and until the overlay has started. */
export function useSession(): Session | undefined {
  return useSyncExternalStore(onSessionChange, activeSession, () => undefined)
}
