'use client'

import type { Json } from '@inkpath/stega-encoder'
import { contain } from '@inkpath/stega-encoder/internal'
import type { StudioConnection } from '@inkpath/studio-bridge'
import { useEffect } from 'react'

// Not a context: a studio's header and its preview pane seldom have a parent of their own.

interface Share {
  key: string
  value: unknown
}

const shares = /* @__PURE__ */ new Set<Share>()
const changedKeys = /* @__PURE__ */ new Set<string>()
const connections = /* @__PURE__ */ new Set<StudioConnection>()

function send(connection: StudioConnection, key: string) {
  const last = [...shares].findLast((share) => share.key === key)
  contain(`useSharedState("${key}")`, () => connection.share(key, last?.value as Json))
}

/** Waits a moment: a value that replaces another is added just after that one is removed. */
function sendSoon(key: string) {
  if (changedKeys.has(key)) return
  changedKeys.add(key)
  queueMicrotask(() => {
    changedKeys.delete(key)
    for (const connection of connections) send(connection, key)
  })
}

/** Shares a value with every preview, until the returned function is called. */
function addShare(share: Share): () => void {
  shares.add(share)
  sendSoon(share.key)
  return () => {
    shares.delete(share)
    sendSoon(share.key)
  }
}

/** Gives a connection all that is shared, now and until the returned function is called. */
export function addConnection(connection: StudioConnection): () => void {
  connections.add(connection)
  for (const { key } of shares) send(connection, key)
  return () => void connections.delete(connection)
}

/** Shares a JSON value with the previews of `usePreviewFrame`, while the component is mounted. */
export function useSharedState(key: string, value: unknown): void {
  useEffect(() => addShare({ key, value }), [key, value])
}
