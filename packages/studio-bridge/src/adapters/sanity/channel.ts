import { isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost } from '../../protocol/adapter.js'
import { randomId } from '../../protocol/envelope.js'
import { BridgeError, createPending } from '../../protocol/failures.js'

export type Data = Record<string, unknown>

export const DOMAIN = 'sanity/channels'

/** Sanity's own listeners in this window rename a message in place, before we may see it. */
const WIRE_NAMES = new Map([
  ['sanity/comlink', DOMAIN],
  ['visual-editing', 'overlays'],
  ['comlink/handshake/syn', 'handshake/syn'],
  ['comlink/handshake/ack', 'handshake/ack'],
  ['comlink/response', 'channel/response'],
  ['comlink/heartbeat', 'channel/heartbeat'],
  ['comlink/disconnect', 'channel/disconnect'],
  ['presentation/toggle-overlay', 'presentation/toggleOverlay'],
])

const wireName = (name: unknown) => WIRE_NAMES.get(name as string) ?? name

interface ChannelHandlers {
  onOpen(): void
  onClose?(): void
  /** Also called for heartbeats and replies. */
  onMessage(type: string, data: Data): void
}

export interface Channel {
  readonly open: boolean
  receive(message: unknown): void
  post(type: string, data?: unknown): void
  /** Rejects with a `BridgeError` that invites another try. */
  request(type: string, data?: unknown): Promise<Data>
  /** Fails the waiting requests. The Studio's next message opens the channel again. */
  close(): void
}

/** The page's end of one of Presentation's channels. */
export function createChannel(
  host: AdapterHost,
  name: 'overlays' | 'loaders',
  handlers: ChannelHandlers,
): Channel {
  const pending = createPending<Data>()
  let connectionId: unknown
  let open = false

  function post(type: string, data?: unknown, responseTo?: unknown) {
    // Replies meant for the page before a reload must match none of this page's requests.
    const id = `msg-${randomId()}`
    const envelope = { domain: DOMAIN, from: name, to: 'presentation', connectionId, id }
    host.post({ ...envelope, type, data, responseTo })
    return id
  }

  function close() {
    const wasOpen = open
    open = false
    pending.failAll('The connection to Sanity Studio ended.')
    if (wasOpen) handlers.onClose?.()
  }

  function receive(message: unknown) {
    if (!isRecord(message) || message.from !== 'presentation') return
    const type = wireName(message.type)
    const ours = wireName(message.domain) === DOMAIN && wireName(message.to) === name
    if (!ours || typeof type !== 'string') return
    connectionId = message.connectionId ?? message.channelId
    const data = isRecord(message.data) ? message.data : {}

    if (type === 'handshake/syn') {
      close()
      return void post('handshake/syn-ack', { id: connectionId })
    }
    if (type === 'channel/disconnect') return close()
    if (type === 'channel/response') pending.settle(message.responseTo, data)
    else if (type !== 'handshake/ack') {
      post('channel/response', { responseTo: message.id }, message.id)
    }
    // Any message will do, not just `ack`: the Studio takes seconds to notice that the page has
    // reloaded, and until then it carries on with the old connection.
    if (!open) {
      open = true
      handlers.onOpen()
    }
    handlers.onMessage(type, data)
  }

  // Presentation has no error reply: a request that fails is one that is never answered.
  const request = async (type: string, data?: unknown) =>
    pending.wait(post(type, data), `Sanity Studio did not answer "${type}".`)

  return {
    get open() {
      return open
    },
    receive,
    post,
    request,
    close,
  }
}

export const timedOut = (error: unknown) => error instanceof BridgeError && error.code === 'timeout'

/** The Studio's heartbeat comes every 2 s. */
const QUIET_MS = 6000

/**
 * Asks the Studio something at the start and after each silence. Its heartbeat alone proves
 * nothing, since timers slow down in a hidden tab; replies do not.
 */
export function watchSilence(channel: Channel, onSilent: () => void) {
  let timer: ReturnType<typeof setTimeout> | undefined
  let heard = false

  function probe() {
    heard = false
    channel.request('visual-editing/features').catch((error: unknown) => {
      if (!heard && timedOut(error)) onSilent()
    })
  }

  probe()
  return {
    hear() {
      heard = true
      clearTimeout(timer)
      timer = setTimeout(probe, QUIET_MS)
    },
    stop: () => clearTimeout(timer),
  }
}
