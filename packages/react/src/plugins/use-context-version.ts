'use client'

import { useEffect, useReducer } from 'react'
import type { Session } from '../session/create-session.js'

/** Counts the events after which a field's context can be different. */
export function useContextVersion({ controller, store }: Session): number {
  const [version, bump] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    const stops = [
      controller.on('focus', bump),
      controller.connection.on('schema', bump),
      controller.connection.onStatus(bump),
      store.onChange(({ previous }) => {
        // A document that arrives tells the types of its items. Typing does not change them.
        if (!previous) bump()
      }),
    ]
    // Any of those may have come between the render and this effect.
    bump()
    return () => stops.forEach((stop) => stop())
  }, [controller, store])
  return version
}
