'use client'

import { useMemo } from 'react'
import { useSession } from '../session/active-session.js'
import { useMessage } from '../session/use-message.js'

/** What the studio shares under this key, or `undefined`. */
export function useSharedState<Value = unknown>(key: string): Value | undefined {
  // Each message is a fresh copy of the whole state, so values are compared as text.
  const json = useMessage(useSession(), 'sharedState', (shared) =>
    shared && Object.hasOwn(shared.state, key) ? JSON.stringify(shared.state[key]) : undefined,
  )
  return useMemo(() => (json === undefined ? undefined : (JSON.parse(json) as Value)), [json])
}
