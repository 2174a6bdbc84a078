// The page's end. It checks the studio's window and origin, hands messages to one link (our own
// protocol, or a CMS's adapter), and does what every CMS needs: refreshing and navigation.

import { createEvents, createListeners } from '@inkpath/stega-encoder/internal'
import type { AdapterHost, StudioLink } from '../protocol/adapter.js'
import { BridgeError, wrongOrigin, type ConnectionStatus } from '../protocol/failures.js'
import type { Capability, PreviewMessages, StudioMessages, Update } from '../protocol/messages.js'
import { parseOrigins } from '../protocol/origins.js'
import { connectInkpath } from '../protocol/preview-half.js'
import { syncNavigation } from './navigation.js'
import type { PreviewConnection, PreviewOptions } from './preview-connection.js'
import { pageLinkOf } from './page-link.js'
import { createRefreshQueue } from './refresh-queue.js'
import { reload, restoreAfterReload } from './reload.js'
import { openStudioWindow } from './studio-window.js'

/** Connects the page to the studio that framed or opened it. Elsewhere it does nothing. */
export function connectPreview(options: PreviewOptions = {}): PreviewConnection {
  return connectPage(options, { ignoreOpener: false })
}

/** `ignoreOpener` says that whatever opened this tab is no studio. */
export function connectPage(
  options: PreviewOptions,
  { ignoreOpener }: { ignoreOpener: boolean },
): PreviewConnection {
  const page = typeof window === 'undefined' ? undefined : window
  const { adapter, allowedOrigins } = options
  const opener = ignoreOpener ? null : page?.opener
  const studio: Window | null | undefined = page?.parent === page ? opener : page?.parent
  const lifetime = new AbortController()
  const { signal } = lifetime
  const statusListeners = createListeners<ConnectionStatus>()
  const messages = createEvents<StudioMessages>(signal)
  const received: Record<string, unknown> = {}
  const repeated = new Map<keyof PreviewMessages, unknown>()
  let status: ConnectionStatus = { state: studio ? 'connecting' : 'standalone' }
  let capabilities: Capability[] = []
  let link: StudioLink | undefined
  let studioOrigin: string | undefined

  const freshness = () => shared.state?.freshness
  const queue = createRefreshQueue(refresh, signal, () => freshness()?.failRefresh())

  async function refresh(asked: Update) {
    if (!page) return
    shared.perspective?.claim()
    const { live, succeed } = freshness()?.beginRefresh(asked) ?? {}
    const update = { ...asked, ...connection.latest('perspective'), ...(live && { live }) }
    const published = update.perspective === 'published'
    if (published && options.refresh) shared.showsPublished = true
    connection.send('refreshing', { pending: true })
    try {
      const handled = options.refresh && (await options.refresh(update)) !== false
      if (!handled && !live && !shared.canSkipReload?.(update)) {
        await freshness()?.whenUnused()
        await reload(page, isEnabled)
      }
      shared.showsPublished &&= published
      succeed?.()
      // Another tab may have asked for published content meanwhile.
      if (!published) shared.perspective?.follow()
    } finally {
      connection.send('refreshing', { pending: false })
    }
  }

  const isEnabled = () => (repeated.get('toggle') as StudioMessages['toggle'] | undefined)?.enabled
  const connected = () => status.state === 'connected'

  const connection: PreviewConnection = {
    get status() {
      return status
    },
    onStatus: statusListeners.add,
    can: (capability) => connected() && capabilities.includes(capability),
    send(type, payload) {
      if (['toggle', 'documents', 'navigate'].includes(type)) repeated.set(type, payload)
      if (type === 'navigate') shared.perspective?.follow()
      if (payload && 'documents' in payload) {
        shared.documents = payload.documents
        freshness()?.update()
      }
      const send = connected() ? link?.send?.[type] : undefined
      return send !== undefined && send(payload) !== false
    },
    async request(type, payload) {
      if (!connected()) throw new BridgeError('unavailable', 'No studio is connected.')
      const request = link?.request?.[type]
      if (!request) throw new BridgeError('refused', `This studio does not take "${type}".`)
      return request(payload)
    },
    on: messages.on,
    latest: (type) => received[type] as never,
    refresh: queue.refresh,
    holdRefresh: queue.hold,
    signal,
    destroy() {
      if (signal.aborted) return
      shared.beforeClose?.()
      link?.close?.()
      if (studio) setStatus({ state: 'disconnected' })
      lifetime.abort()
    },
  }

  const shared = pageLinkOf(connection)
  shared.isHeld = queue.isHeld

  function repeatState() {
    for (const [type, payload] of repeated) connection.send(type, payload as never)
  }

  function setStatus(next: ConnectionStatus, declared: Capability[] = [], scope = '') {
    const { diagnosis } = next
    const known = diagnosis?.message === status.diagnosis?.message && next.state === status.state
    // A known cause, such as a wrong origin, says more than that no studio answers.
    const vaguer = diagnosis?.code === 'no-studio' && status.diagnosis
    if (signal.aborted || vaguer || (known && next.state !== 'connected')) return
    if (diagnosis) console.warn(`Inkpath: ${diagnosis.message}`)
    status = next
    capabilities = declared
    if (connected()) shared.owner = `${studioOrigin} ${scope}`
    repeatState()
    statusListeners.notify(status)
  }

  const emit: AdapterHost['emit'] = (type, payload) => {
    if (signal.aborted) return
    received[type] = payload
    messages.emit(type, payload)
  }

  if (!page) return connection
  const listed = [allowedOrigins ?? [], adapter?.origins ?? []].flat()
  if (!allowedOrigins && !listed.length && /^http/.test(page.location.href)) listed.push('/')
  // Parsed outside a studio too, so that a mistake shows while the site is being built.
  const origins = parseOrigins(listed, page.location.href, 'allowedOrigins')
  if (!studio) {
    shared.local = { emit, setStatus, setLink: (local) => (link = local) }
    return connection
  }

  const studioWindow = openStudioWindow(page, studio, {
    origins,
    signal,
    onMessage: (data, origin) => link?.receive(data, (studioOrigin = origin)),
    onWrongOrigin(seen) {
      const diagnosis = wrongOrigin(seen, origins.all, 'allowedOrigins')
      if (!connected()) setStatus({ state: 'disconnected', diagnosis })
    },
  })
  // Many serialisers write an absent payload as `null`.
  connection.on('update', (update) => queue.refresh(update ?? {}))
  const stopWaiting = connection.on('perspective', async () => {
    stopWaiting()
    const { followPerspective } = await import('./perspective.js')
    followPerspective(page, connection, options)
  })
  syncNavigation(page, connection, options.history)
  void restoreAfterReload(page).then((enabled) => {
    // What the studio has said since the reload comes first.
    if (enabled !== undefined && !received.toggle) emit('toggle', { enabled })
  })
  const host = { ...studioWindow, emit, setStatus }
  link = adapter ? adapter.connect(host) : connectInkpath(host)
  // An adapter with no handshake is connected before its link exists.
  repeatState()
  return connection
}
