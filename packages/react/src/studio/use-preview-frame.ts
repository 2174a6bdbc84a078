'use client'

import { messageOf, report } from '@inkpath/stega-encoder/internal'
import {
  connectStudio,
  type ConnectionStatus,
  type StudioConnection,
  type StudioOptions,
} from '@inkpath/studio-bridge'
import { useEffect, useMemo, useState } from 'react'
import { forwardCalls, optionsKey, useLatest } from '../latest-props.js'
import { addConnection } from './shared-state.js'

export interface PreviewFrameOptions extends Omit<StudioOptions, 'target'> {
  /**
   * A popup's window, to connect instead of a frame.
   * @default the frame that is given `ref`
   */
  target?: StudioOptions['target'] | null
}

export interface PreviewFrame {
  /** Give it to the preview's `<iframe>`. */
  ref: (frame: HTMLIFrameElement | null) => void
  /** `undefined` until there is a frame. */
  connection: StudioConnection | undefined
  status: ConnectionStatus
}

const connecting: ConnectionStatus = { state: 'connecting' }

/** Connects a studio to its preview. Handlers may be inline: the latest are called. */
export function usePreviewFrame(options: PreviewFrameOptions): PreviewFrame {
  const { target: given, documents, schema, perspective, ...rest } = options
  const latest = useLatest(options)
  const [frame, ref] = useState<HTMLIFrameElement | null>(null)
  const [connection, setConnection] = useState<StudioConnection>()
  const [status, setStatus] = useState(connecting)
  const target = given ?? frame
  // Which handlers there are decides the capabilities, and those are agreed on connecting.
  const key = optionsKey(rest)

  useEffect(() => {
    if (!target) return
    let opened: StudioConnection
    try {
      opened = connectStudio({ ...forwardCalls(() => latest.current), target })
    } catch (error) {
      report('usePreviewFrame', error)
      const message = messageOf(error)
      setStatus({ state: 'disconnected', diagnosis: { code: 'wrong-origin', message } })
      return () => setStatus(connecting)
    }
    const stops = [opened.onStatus(setStatus), addConnection(opened), opened.destroy]
    setConnection(opened)
    return () => {
      stops.forEach((stop) => stop())
      setConnection(undefined)
      setStatus(connecting)
    }
  }, [target, documents, key, latest])

  const schemaKey = useMemo(() => JSON.stringify(schema), [schema])
  useEffect(() => {
    const { schema: types } = latest.current
    if (types) connection?.setSchema(types)
  }, [connection, schemaKey, latest])

  useEffect(() => {
    if (perspective) connection?.setPerspective(perspective)
  }, [connection, perspective])

  return useMemo(() => ({ ref, connection, status }), [connection, status])
}
