// The CMS's end. Pages come and go in the frame, so whatever the studio sets is kept, and told to
// each page that connects. The page's requests go to the studio's store and its handlers.

import type { Json } from '@inkpath/stega-encoder'
import { createListeners, isEqual, onAbort } from '@inkpath/stega-encoder/internal'
import { linkOf } from '../documents/store/store-link.js'
import { gatherTyping } from '../documents/sync/gather-typing.js'
import { serveDocuments } from '../documents/sync/serve-documents.js'
import type { ConnectionStatus } from '../protocol/failures.js'
import type { Capability, StudioMessages } from '../protocol/messages.js'
import { acceptSessions, createDispatcher, type PreviewSession } from '../protocol/studio-half.js'
import { copyJson } from './copy-json.js'
import { createPreviewTarget } from './preview-target.js'
import { servePictures } from './serve-pictures.js'
import { serveQueries } from './serve-queries.js'
import type { StudioConnection, StudioOptions } from './studio-connection.js'

function capabilitiesOf(options: StudioOptions): Capability[] {
  const { onFocus, onEdit, documents, runQuery, pickPicture, uploadPicture } = options
  const capabilities: Capability[] = documents ? ['snapshots', 'mutations'] : ['fieldChanges']
  if (documents && linkOf(documents)) capabilities.push('textEdits', 'flush', 'history')
  if (onFocus) capabilities.push('focus')
  if (onEdit) capabilities.push('edit')
  if (runQuery) capabilities.push('queries')
  if (documents && pickPicture) capabilities.push('pictures')
  if (documents && uploadPicture) capabilities.push('uploads')
  return capabilities
}

/** Connects a studio to its preview, and again to each page that the frame or popup loads. */
export function connectStudio(options: StudioOptions): StudioConnection {
  const lifetime = new AbortController()
  const { signal } = lifetime
  const target = createPreviewTarget(window, options, signal)
  const frame = target.frame
  const statusListeners = createListeners<ConnectionStatus>()
  const shared = new Map<string, Json>()
  /** What each page is told on connecting. */
  const kept: Partial<StudioMessages> = {}
  let status: ConnectionStatus = { state: 'connecting' }
  let session: PreviewSession | undefined
  /** Where the page was told to go. It may have given way to one with no runtime, such as a 404. */
  let destination: URL | undefined
  target.onLoad(() => (destination = undefined))

  function send<Type extends keyof StudioMessages>(type: Type, payload: StudioMessages[Type]) {
    session?.send(payload === undefined ? { type } : { type, payload })
  }

  function keep<Type extends keyof StudioMessages>(type: Type, payload: StudioMessages[Type]) {
    send(type, payload)
    kept[type] = payload
  }

  const perspective = () => kept.perspective?.perspective ?? 'drafts'
  const documents =
    options.documents && serveDocuments(options.documents, (value) => send('snapshot', value))
  const store = options.documents && linkOf(options.documents)
  const typing = store && gatherTyping(options.documents!, documents!.save)
  const queries =
    options.runQuery &&
    serveQueries(options.runQuery, perspective, (result) => send('queryResult', result))
  const pictures = servePictures(options)

  const connection: StudioConnection = {
    get status() {
      return status
    },
    onStatus: statusListeners.add,
    update(update) {
      // Kept until a refresh begins: a page that is loading now may have been rendered too early.
      if (session && !session.id) send('update', update)
      else keep('update', update)
      queries?.runAll()
    },
    focus(node, { keyboard } = {}) {
      if (keyboard && session) target.window()?.focus()
      keep('focus', keyboard && session ? { node, keyboard } : { node })
      // A page that reloads highlights the field again, but stays where the editor scrolled to.
      if (session) kept.focus = { node, scroll: false }
    },
    blur() {
      delete kept.focus
      send('blur', undefined)
    },
    highlight: (nodes) => send('highlight', { nodes }),
    flash: (flash = {}) => send('flash', flash),
    navigate(url) {
      const resolved = target.resolve(url)
      delete kept.focus
      destination = undefined
      if (session?.id && session.origin === resolved.origin) {
        destination = resolved
        send('navigate', { type: 'push', url: resolved.href })
      } else target.load(resolved)
    },
    openWindow: target.openWindow,
    setEnabled: (enabled) => keep('toggle', { enabled }),
    setSchema: (types) => keep('schema', { types }),
    setTitles: (titles) => keep('titles', { titles }),
    setPageDocuments(named) {
      if (!documents) {
        throw new TypeError(
          'setPageDocuments: give connectStudio a `documents` store to load from.',
        )
      }
      keep('pageDocuments', {
        documents: named.map(({ id, type, locale }) => ({ id, type, locale })),
      })
    },
    setPerspective(next) {
      const changed = next !== perspective()
      keep('perspective', { perspective: next })
      if (changed) queries?.runAll()
    },
    showValue: (node, value, previous) => send('fieldChange', { node, value, previous }),
    share(key, value) {
      if (value === undefined) shared.delete(key)
      else shared.set(key, copyJson(value, `the shared state "${key}"`))
      keep('sharedState', { state: Object.fromEntries(shared) })
    },
    flush: async () => typing?.flush(),
    destroy() {
      if (frame?.isConnected === false) typing?.saveCopies()
      lifetime.abort()
      pictures.reset()
      typing?.destroy()
      documents?.destroy()
    },
  }

  let toggles = 0
  const onMessage = createDispatcher({
    focus(selection) {
      delete kept.focus
      return options.onFocus?.(selection)
    },
    blur() {
      delete kept.focus
      return options.onBlur?.()
    },
    focusResult: (result) => options.onFocusResult?.(result),
    navigate(navigation) {
      destination = undefined
      return options.onNavigate?.(navigation)
    },
    toggle({ enabled }) {
      // A page first reports how it started, which our kept toggle is about to overrule.
      if (toggles++ === 0 && kept.toggle && kept.toggle.enabled !== enabled) return
      if (toggles > 1) kept.toggle = { enabled }
      return options.onToggle?.(enabled)
    },
    documents: ({ documents: onPage }) => options.onDocuments?.(onPage),
    refreshing({ pending }) {
      if (pending) delete kept.update
      return options.onRefreshing?.(pending)
    },
    listen: queries?.listen,
    unlisten: queries?.unlisten,
    edit: async (selection) => ({ handled: (await options.onEdit?.(selection)) === true }),
    load: documents?.load,
    unload: documents?.unload,
    mutate: documents?.mutate,
    picture: pictures.answer,
    unsaved: typing?.unsaved,
    flushed: typing?.flushed,
    travel: store && (async ({ direction }) => ({ skipped: store.travel(direction) })),
  })

  if (store) {
    const shareHistory = () => isEqual(kept.history, store.tops()) || keep('history', store.tops())
    onAbort(signal, store.onUpdate(shareHistory))
    shareHistory()
    // A frame goes with its studio, and what it posts on its way out never arrives.
    if (frame) window.addEventListener('pagehide', typing!.saveCopies, { signal })
  }

  // A frame that comes back has missed what was saved meanwhile.
  target.onMove(() => (kept.update ??= {}))
  if (options.onStatus) statusListeners.add(options.onStatus)
  if (options.schema) connection.setSchema(options.schema)
  connection.setPerspective(options.perspective ?? 'drafts')
  // Sent even when empty, to replace what an earlier studio in this window shared.
  keep('sharedState', { state: {} })

  acceptSessions(window, {
    target,
    capabilities: capabilitiesOf(options),
    scope: options.scope,
    signal,
    onMessage,
    onSession(next) {
      session = next
      toggles = 0
      documents?.reset()
      typing?.onSession(next)
      queries?.reset()
      pictures.reset()
      for (const [type, payload] of Object.entries(kept)) {
        send(type as keyof StudioMessages, payload)
      }
      if (next && !next.id) delete kept.update
    },
    onStatus(next) {
      const missed = frame && next.diagnosis?.code === 'lost' && destination
      destination = undefined
      if (missed) target.load(missed)
      const same =
        next.state === status.state && next.diagnosis?.message === status.diagnosis?.message
      if (!same || next.state === 'connected') statusListeners.notify((status = next))
    },
  })
  return connection
}
