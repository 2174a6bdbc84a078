// A session is a running overlay, as a site's components see it. They find it here and not in a
// context, so they work anywhere in the app. They reach editing code only through it, which keeps
// that code out of a visitor's bundle.

import { createListeners, type Listeners } from '@inkpath/stega-encoder/internal'
import type { LiveQuery, LiveQueryOptions, LiveResult } from '@inkpath/studio-bridge'
import type { PageState } from '@inkpath/studio-bridge/internal'
import type { VisualEditingController } from '../../controller.js'
import type { Documents, PluginScope } from '../../plugins/documents.js'

type WatchQuery = <Data>(
  options: LiveQueryOptions<Data>,
  listener: (result: LiveResult<Data>) => void,
) => LiveQuery<Data>

/** What each framework needs to mount a plugin's component as a part of the site's app. */
export type AppContexts = Partial<Record<'vue' | 'svelte', unknown>>

export interface Session {
  readonly controller: VisualEditingController
  readonly pageState: PageState
  readonly contexts?: AppContexts
  documentsFor(scope: PluginScope | undefined): Documents
  loadWatchQuery(): Promise<WatchQuery>
}

interface Registry {
  sessions: Session[]
  listeners: Listeners<void>
  arrival?: Promise<Session>
}

/** How long a call waits for a `<VisualEditing>` that mounts after it. */
const WAIT_MS = 15_000

/** Global, because a dev server may load this module twice: bundled ahead, and as it is. */
const registry = () =>
  ((globalThis as Record<symbol, Registry | undefined>)[Symbol.for('inkpath.sessions')] ??= {
    sessions: [],
    listeners: createListeners(),
  })

export const activeSession = (): Session | undefined => registry().sessions[0]

/** A page may have sessions of several frameworks, as in Astro's islands. */
export const appContexts = (): AppContexts =>
  Object.assign(
    {},
    ...registry()
      .sessions.map(({ contexts }) => contexts)
      .reverse(),
  )

export const onSessionChange = (listener: () => void) => registry().listeners.add(listener)

/** Whether a studio could have framed or opened this page. */
export const isEmbedded = (): boolean => window.parent !== window || Boolean(window.opener)

function setSessions(next: Session[]) {
  registry().sessions = next
  registry().listeners.notify()
}

/** Makes a session available to components, until the returned function is called. */
export function activate(session: Session): () => void {
  setSessions([...registry().sessions, session])
  return () => setSessions(registry().sessions.filter((other) => other !== session))
}

function awaitSession(): Promise<Session> {
  if (typeof window === 'undefined' || !isEmbedded()) {
    return Promise.reject(new Error('Inkpath: this page is not open in a studio.'))
  }
  return (registry().arrival ??= new Promise((resolve, reject) => {
    // React's StrictMode ends the first session at once, and the one that counts is there a moment later.
    const stop = onSessionChange(() => queueMicrotask(() => activeSession() && settle()))
    const timer = setTimeout(settle, WAIT_MS)
    function settle() {
      stop()
      clearTimeout(timer)
      registry().arrival = undefined
      const session = activeSession()
      if (session) resolve(session)
      else reject(new Error('Inkpath: documents need <VisualEditing> or enableVisualEditing().'))
    }
  }))
}

/** Runs a task with the session: at once if there is one, else in order when it comes. */
export function withSession<Result>(task: (session: Session) => Promise<Result>): Promise<Result> {
  const session = activeSession()
  return session && !registry().arrival ? task(session) : awaitSession().then(task)
}
