// What components read of the studio, each as a signal: a value to read, and news of its changes.
// A framework's binding only turns a signal into its own kind of reactive value.

import { contain, report } from '@inkpath/stega-encoder/internal'
import type { LiveQuery, LiveQueryOptions, LiveResult } from '@inkpath/studio-bridge'
import type { Read } from './documents.js'
import { activeSession, isEmbedded, onSessionChange, type Session } from './sessions.js'

export interface Signal<Value> {
  read(): Value
  /** What the server reads, where that differs. A framework may hydrate with it. */
  readOnServer?(): Value
  /** `onChange` is never called during `read` or `subscribe`, where frameworks forbid writes. */
  subscribe(onChange: () => void): () => void
}

/** `watch` runs for each session in turn, and gives the function that stops it. */
function sessionSignal<Value>(
  read: (session: Session | undefined) => Value,
  watch: (session: Session, onChange: () => void) => () => void,
): Signal<Value> {
  return {
    read: () => read(activeSession()),
    readOnServer: () => read(undefined),
    subscribe(onChange) {
      let watched: Session | undefined
      let stopWatching: (() => void) | undefined
      let stopped = false
      function follow() {
        if (stopped) return
        if (watched !== activeSession()) {
          stopWatching?.()
          watched = activeSession()
          stopWatching = watched && watch(watched, onChange)
        }
        onChange()
      }
      // A session ends while a component is being torn down, where writes are forbidden too.
      const followSoon = () => queueMicrotask(follow)
      const stop = onSessionChange(followSoon)
      followSoon()
      return () => {
        stopped = true
        stop()
        stopWatching?.()
      }
    },
  }
}

/** `null` on the server, and in a frame until it is known whether a studio is connected. */
export const inStudioSignal = (): Signal<boolean | null> => ({
  ...sessionSignal(
    (session) => {
      if (typeof window === 'undefined') return null
      const { state } = session?.controller.connection.status ?? {}
      if (!state) return isEmbedded() ? null : false
      return state === 'connecting' ? null : state === 'connected'
    },
    ({ controller }, onChange) => controller.connection.onStatus(onChange),
  ),
  readOnServer: () => null,
})

export function sharedStateSignal<Value>(key: () => string): Signal<Value | undefined> {
  let last: { json?: string; value?: Value } = {}
  return sessionSignal(
    (session) => {
      const { state = {} } = session?.controller.connection.latest('sharedState') ?? {}
      const value = Object.hasOwn(state, key()) ? state[key()] : undefined
      // Each message is a fresh copy of the whole state, so values are compared as text.
      const json = JSON.stringify(value)
      if (json !== last.json) last = { json, value: value as Value }
      return last.value
    },
    ({ controller }, onChange) => controller.connection.on('sharedState', onChange),
  )
}

/** Gives the function that reads a document, anew after any document's change. */
export const documentsSignal = () =>
  sessionSignal<Read>(
    (session) => (document, path) => session?.pageState.store.getDocument(document).get(path),
    (session, onChange) => session.pageState.on('change', onChange),
  )

/** `request` is called on each read, so that a framework sees what the result depends on. */
export function liveQuerySignal<Data>(request: () => LiveQueryOptions<Data>) {
  type Asked = LiveQueryOptions<Data> & { key: string }
  let asked: Asked
  let live: { key: string; result: LiveResult<Data> } | undefined
  let keepUp: (() => void) | undefined

  function read(): LiveResult<Data> {
    const options = request()
    const { query, params, initial } = options
    if (!initial || typeof initial !== 'object' || !('data' in initial)) {
      throw new TypeError('Inkpath: useLiveQuery needs { initial: { data, sourceMap } }.')
    }
    const { data, sourceMap } = initial
    asked = { ...options, initial: { data, sourceMap }, key: JSON.stringify([query, params]) }
    if (keepUp) queueMicrotask(keepUp)
    return live?.key === asked.key ? live.result : initial
  }

  function watch(session: Session, onChange: () => void) {
    if (session.controller.connection.status.state === 'standalone') return () => {}
    let running: { asked: Asked; query: LiveQuery<Data> } | undefined
    let stopped = false
    session.loadWatchQuery().then(
      (watchQuery) => {
        if (stopped) return
        keepUp = () => {
          if (stopped || !asked) return
          const { key, initial } = asked
          if (running?.asked.key === key) {
            const before = running.asked.initial
            running.asked = asked
            const isSame = before.data === initial.data && before.sourceMap === initial.sourceMap
            return isSame || running.query.setInitial(initial)
          }
          running?.query.stop()
          running = live = undefined
          const query = contain('useLiveQuery', () =>
            watchQuery(asked, (result) => {
              live = { key, result }
              onChange()
            }),
          )
          running = query && { asked, query }
        }
        keepUp()
      },
      (error) => report('useLiveQuery', error),
    )
    return () => {
      stopped = true
      running?.query.stop()
      live = keepUp = undefined
    }
  }

  return sessionSignal(read, watch)
}
