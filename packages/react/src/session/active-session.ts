'use client'

import { useSyncExternalStore } from 'react'
import type { Session } from './create-session.js'

// Hooks find the running overlay here and not in a context, so they work anywhere in the app.
// They import only its type, which keeps its code out of a visitor's bundle.

let sessions: Session[] = []
const listeners = /* @__PURE__ */ new Set<() => void>()

/** How long a hook's call waits for a `<VisualEditing>` that mounts after it. */
const WAIT_MS = 15_000

export const activeSession = (): Session | undefined => sessions[0]

/** Whether a studio could have framed or opened this page. */
export const isEmbedded = (): boolean => window.parent !== window || Boolean(window.opener)

function onSession(listener: () => void) {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

function setSessions(next: Session[]) {
  sessions = next
  for (const listener of [...listeners]) listener()
}

/** Makes a session available to hooks, until the returned function is called. */
export function activate(session: Session): () => void {
  setSessions([...sessions, session])
  return () => setSessions(sessions.filter((other) => other !== session))
}

/** Calls `use` with the session: at once if there is one, else in order when it comes. */
export function withSession<Result>(use: (session: Session) => Promise<Result>): Promise<Result> {
  const session = activeSession()
  if (session) return use(session)
  return new Promise((resolve, reject) => {
    if (typeof window === 'undefined' || !isEmbedded()) {
      throw new Error('Inkpath: documents can be used only in a page that a studio shows.')
    }
    const timer = setTimeout(() => {
      stop()
      reject(new Error('Inkpath: documents need <VisualEditing> or enableVisualEditing().'))
    }, WAIT_MS)
    const stop = onSession(() =>
      // StrictMode ends the first session at once and starts another.
      queueMicrotask(() => {
        const started = activeSession()
        if (!started || !waiting) return
        waiting = false
        stop()
        clearTimeout(timer)
        resolve(use(started))
      }),
    )
    let waiting = true
  })
}

/** `undefined` on the server, during hydration and until the overlay has started. */
export function useSession(): Session | undefined {
  return useSyncExternalStore(onSession, activeSession, () => undefined)
}
