'use client'

import type { VisualEditingController } from '@inkpath/overlay'
import type { Documents, PluginScope } from '@inkpath/overlay/internal'
import { createListeners } from '@inkpath/stega-encoder/internal'
import type { LiveQuery, LiveQueryOptions, LiveResult } from '@inkpath/studio-bridge'
import type { PageState } from '@inkpath/studio-bridge/internal'
import { useSyncExternalStore } from 'react'

// A session is a running overlay. Hooks find it here and not in a context, so they work anywhere
// in the app. They reach editing code only through it, which keeps that out of a visitor's bundle.

type WatchQuery = <Data>(
  options: LiveQueryOptions<Data>,
  listener: (result: LiveResult<Data>) => void,
) => LiveQuery<Data>

export interface Session {
  readonly controller: VisualEditingController
  readonly pageState: PageState
  documentsFor(scope: PluginScope | undefined): Documents
  loadWatchQuery(): Promise<WatchQuery>
}

let sessions: Session[] = []
const listeners = /* @__PURE__ */ createListeners()

/** How long a hook's call waits for a `<VisualEditing>` that mounts after it. */
const WAIT_MS = 15_000

const activeSession = (): Session | undefined => sessions[0]

/** Whether a studio could have framed or opened this page. */
export const isEmbedded = (): boolean => window.parent !== window || Boolean(window.opener)

function setSessions(next: Session[]) {
  sessions = next
  listeners.notify()
}

/** Makes a session available to hooks, until the returned function is called. */
export function activate(session: Session): () => void {
  setSessions([...sessions, session])
  return () => setSessions(sessions.filter((other) => other !== session))
}

let arrival: Promise<Session> | undefined

function awaitSession(): Promise<Session> {
  if (typeof window === 'undefined' || !isEmbedded()) {
    return Promise.reject(new Error('Inkpath: this page is not open in a studio.'))
  }
  return (arrival ??= new Promise((resolve, reject) => {
    // StrictMode ends the first session at once, so the one that counts is there a moment later.
    const stop = listeners.add(() => queueMicrotask(() => activeSession() && settle()))
    const timer = setTimeout(settle, WAIT_MS)
    function settle() {
      stop()
      clearTimeout(timer)
      arrival = undefined
      const session = activeSession()
      if (session) resolve(session)
      else reject(new Error('Inkpath: documents need <VisualEditing> or enableVisualEditing().'))
    }
  }))
}

/** Runs a task with the session: at once if there is one, else in order when it comes. */
export function withSession<Result>(task: (session: Session) => Promise<Result>): Promise<Result> {
  const session = activeSession()
  return session && !arrival ? task(session) : awaitSession().then(task)
}

/** `undefined` on the server, during hydration and until the overlay has started. */
export function useSession(): Session | undefined {
  return useSyncExternalStore(listeners.add, activeSession, () => undefined)
}
