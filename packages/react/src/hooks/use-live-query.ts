'use client'

import { report } from '@inkpath/stega-encoder/internal'
import type { LiveQuery, LiveQueryOptions, LiveResult } from '@inkpath/studio-bridge'
import { useEffect, useRef, useState } from 'react'
import { forwardCalls, useLatest } from '../latest-props.js'
import { useSession } from '../session/use-session.js'

export type UseLiveQueryOptions<Data> = Pick<LiveQueryOptions<Data>, 'initial' | 'encode'>

/**
 * Server-loaded data that follows the editor's typing and the draft/published switch. Parts that
 * did not change keep their identity. Outside a studio it is `initial` itself.
 */
export function useLiveQuery<Data>(
  query: string,
  params: LiveQueryOptions<Data>['params'],
  options: UseLiveQueryOptions<Data>,
): LiveResult<Data> {
  const initial = options?.initial
  if (!initial || typeof initial !== 'object' || !('data' in initial)) {
    throw new TypeError('Inkpath: useLiveQuery needs { initial: { data, sourceMap } }.')
  }
  const session = useSession()
  const inFrame = session && session.controller.connection.status.state !== 'standalone'
  const key = inFrame ? JSON.stringify([query, params]) : undefined
  const latest = useLatest({ ...options, query, params })
  const watched = useRef<LiveQuery<Data>>(undefined)
  const [live, setLive] = useState<{ key: string; result: LiveResult<Data> }>()

  useEffect(() => {
    if (!session || !key) return
    let stopped = false
    session
      .loadWatchQuery()
      .then((watch) => {
        if (stopped) return
        const given = forwardCalls(() => latest.current)
        watched.current = watch(given, (result) => setLive({ key, result }))
      })
      .catch((error) => report('useLiveQuery', error))
    return () => {
      stopped = true
      watched.current?.stop()
      watched.current = undefined
      setLive(undefined)
    }
  }, [session, key, latest])

  const { data, sourceMap } = initial
  useEffect(() => watched.current?.setInitial({ data, sourceMap }), [data, sourceMap])

  return live && live.key === key ? live.result : initial
}
