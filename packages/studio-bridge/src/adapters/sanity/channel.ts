import { BridgeError } from '../../protocol/bridge-error.js'
import { randomId } from '../../protocol/random-id.js'
import { isRecord } from '../../protocol/shapes.js'
import type { AdapterHost } from '../adapter.js'

export type Data = Record<string, unknown>

export const DOMAIN = 'sanity/channels'

/** Presentation has no error reply: a request that fails is one that is never answered. */
const TIMEOUT_MS = 10_000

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
  const pending = new Map<unknown, (reply: Data | BridgeError) => void>()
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
    for (const settle of pending.values()) {
      settle(new BridgeError('unavailable', 'The connection to Sanity Studio ended.'))
    }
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
    if (type === 'channel/response') pending.get(message.responseTo)?.(data)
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

  const request = (type: string, data?: unknown) =>
    new Promise<Data>((resolve, reject) => {
      const id = post(type, data)
      const settle = (reply: Data | BridgeError) => {
        clearTimeout(timer)
        pending.delete(id)
        if (reply instanceof BridgeError) reject(reply)
        else resolve(reply)
      }
      const timer = setTimeout(() => {
        settle(new BridgeError('timeout', `Sanity Studio did not answer "${type}".`))
      }, TIMEOUT_MS)
      pending.set(id, settle)
    })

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
