// The preview's half of saving together with the studio: it tells the studio at once of typing that
// waits for a pause, saves it when asked to, and hands it over when the page is left.

import { documentKey, messageOf, onAbort } from '@inkpath/stega-encoder/internal'
import type { PreviewConnection } from '../../preview/preview-connection.js'
import { pageLinkOf } from '../../preview/page-link.js'
import { HEARTBEAT_MS } from '../../protocol/envelope.js'
import type { BridgeError } from '../../protocol/failures.js'
import type { DocumentStore } from '../store/document-store.js'
import { isOwn } from '../store/flush.js'
import { linkOf } from '../store/store-link.js'

export function reportTyping(
  connection: PreviewConnection,
  store: DocumentStore,
  signal: AbortSignal,
  /** Whether the page's refused edits outlast its going to another address. */
  hasStorage: boolean,
) {
  const link = linkOf(store)!
  let [wasTyping, wasRefused] = [false, false]
  let reported = store.state.refused
  let reminder: ReturnType<typeof setTimeout> | undefined

  function report(always = false) {
    if (!connection.can('flush') || signal.aborted) return
    const { any: typing, transactions, refused } = link.unsent()
    const hasNews = !hasStorage && reported !== store.state.refused
    reported = store.state.refused
    if (always || typing || wasTyping || refused !== wasRefused || hasNews) {
      const refusals = reported
        .filter(isOwn)
        .map(({ transaction, message }) => ({ transaction, message }))
      connection.send('unsaved', {
        typing,
        transactions,
        ...(refused && { refused }),
        ...(!hasStorage && { refusals }),
      })
    }
    wasTyping = typing
    wasRefused = refused
    clearTimeout(reminder)
    if (typing) reminder = setTimeout(report, HEARTBEAT_MS)
  }

  function handOver() {
    link.hurry()
    if (!connection.can('flush') || !link.unsent().any) return
    const transactions = link.handOver()
    connection.send('unsaved', { typing: link.unsent().any, transactions, leaving: true })
  }

  pageLinkOf(connection).beforeClose = handOver
  // It outlasts the store, because a studio that has heard of one waits for its answer.
  connection.on('flush', ({ id }) =>
    (signal.aborted ? Promise.resolve() : store.flush()).then(
      () => connection.send('flushed', { id }),
      (error: BridgeError) =>
        connection.send('flushed', { id, error: { code: error.code, message: messageOf(error) } }),
    ),
  )
  onAbort(
    signal,
    link.onUpdate(report),
    connection.on('history', link.refresh),
    connection.onStatus(() => {
      report(true)
      link.refresh()
    }),
    link.keep((ref) =>
      (pageLinkOf(connection).documents ?? []).some((on) => documentKey(on) === documentKey(ref)),
    ),
    link.onEvict((ref) => connection.send('unload', ref)),
    () =>
      connection.can('flush') && connection.send('unsaved', { typing: false, transactions: [] }),
  )
  if (typeof window === 'undefined') return
  for (const type of ['beforeunload', 'pagehide'])
    window.addEventListener(type, handOver, { signal })
  report(true)
}

/** Gives the preview's `confirmUnload`: it asks only if leaving may lose the edits. */
export function confirmsUnload(
  connection: PreviewConnection,
  signal: AbortSignal,
  isRefreshing: () => boolean,
): () => boolean {
  let keptUntil = 0
  const page = typeof window === 'undefined' ? undefined : window
  const { navigation } = (page ?? {}) as { navigation?: EventTarget }
  navigation?.addEventListener(
    'navigate',
    (event) => {
      // The storage outlasts a reload, and `beforeunload` follows at once.
      if ((event as { navigationType?: string }).navigationType === 'reload') {
        keptUntil = Date.now() + 1000
      }
    },
    { signal },
  )
  // A studio takes over its frame's edits, and asks for itself when the tab is closed.
  const studioAsks = () => connection.can('flush') && page?.parent !== page
  return () => !(studioAsks() || isRefreshing() || Date.now() < keptUntil)
}
