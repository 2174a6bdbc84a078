import type { AdapterHost, StudioLink } from './adapter.js'
import {
  BEATS_UNTIL_LOST,
  HEARTBEAT_MS,
  PROTOCOL_VERSION,
  randomId,
  type Envelope,
} from './envelope.js'
import { BridgeError, createPending, wrongVersion, type ConnectionStatus } from './failures.js'
import type { Capability, PreviewRequests } from './messages.js'
import { fits, isEnvelope, isGreeting, replyShapes, studioShapes } from './shapes.js'

const messageTypes = [
  'focus',
  'focusResult',
  'blur',
  'navigate',
  'toggle',
  'documents',
  'refreshing',
  'listen',
  'unlisten',
  'unload',
  'unsaved',
  'flushed',
]

/** The preview's side of Inkpath's own protocol: the link of the default adapter. */
export function connectInkpath(host: AdapterHost): StudioLink {
  const shapes = studioShapes()
  const replies = replyShapes()
  const pending = createPending<Envelope>()
  let session = randomId()
  let nonce: string | undefined
  let open = false
  let answered = false
  let bare = false
  let lastSeq = 0
  let lastId = 0
  let silentBeats = 0
  let heartbeat: ReturnType<typeof setInterval> | undefined

  const post = (type: string, payload?: unknown, id?: number) =>
    host.post({
      type,
      session,
      ...(open && nonce && { nonce }),
      ...(payload !== undefined && { payload }),
      ...(id && { id }),
    })

  const announce = () =>
    post('previewReady', { version: PROTOCOL_VERSION, capabilities: Object.keys(shapes) })

  function end() {
    open = false
    session = randomId()
    pending.failAll('The connection to the studio ended.')
  }

  function reconnect(status: ConnectionStatus) {
    end()
    host.setStatus(status)
    announce()
  }

  function lose() {
    const message = 'The studio stopped answering. Reload it if it does not come back.'
    reconnect({ state: 'disconnected', diagnosis: { code: 'lost', message } })
  }

  function beat() {
    silentBeats++
    if (open) {
      if (silentBeats > BEATS_UNTIL_LOST) lose()
      // The studio's own pings slow down while its tab is hidden.
      else if (silentBeats > 1) post('ping')
    } else if (silentBeats < BEATS_UNTIL_LOST || answered) announce()
    else {
      // A studio that starts later pings first, so a page that none answers can fall silent.
      stopBeating()
      const message =
        'No studio answered previewReady. Unless the CMS only sends "update", check that it calls connectStudio with this origin.'
      host.setStatus({ state: 'disconnected', diagnosis: { code: 'no-studio', message } })
    }
  }

  function stopBeating() {
    clearInterval(heartbeat)
    heartbeat = undefined
  }

  function accept({ payload: greeting, nonce: given }: Envelope) {
    if (open || !isGreeting(greeting)) return
    if (greeting.version !== PROTOCOL_VERSION) {
      answered = true
      stopBeating()
      const diagnosis = wrongVersion(greeting.version, PROTOCOL_VERSION)
      return host.setStatus({ state: 'disconnected', diagnosis })
    }
    open = answered = true
    nonce = given
    lastSeq = silentBeats = 0
    heartbeat ??= setInterval(beat, HEARTBEAT_MS)
    host.setStatus({ state: 'connected' }, greeting.capabilities as Capability[], greeting.scope)
  }

  function receiveInSession(message: Envelope) {
    const { type, payload, seq } = message
    if (typeof seq === 'number') {
      if (seq <= lastSeq) return
      // Something was missed, and a new session brings the whole state again.
      if (seq !== ++lastSeq) return reconnect({ state: 'connecting' })
    }
    silentBeats = 0
    if (type === 'ping') post('pong')
    else if (type === 'disconnect') lose()
    else if (type === 'reply') pending.settle(message.id, message)
    else if (fits(shapes, type, payload)) host.emit(type, payload as never)
  }

  function receive(message: unknown) {
    if (!isEnvelope(message)) return
    const { type, payload } = message
    if (message.session === session && type === 'connected') accept(message)
    else if (message.session === session && open) receiveInSession(message)
    else if (type === 'ping') {
      if (open) reconnect({ state: 'connecting' })
      else announce()
    } else if (type === 'update' && !message.session) {
      // A CMS that knows only previewReady and update.
      if (!answered && !bare) {
        bare = true
        stopBeating()
        host.setStatus({ state: 'connected' })
      }
      host.emit(type, fits(shapes, type, payload) ? (payload as never) : undefined)
    }
  }

  const requester = (type: keyof PreviewRequests) => async (payload: unknown) => {
    if (!open) throw new BridgeError('unavailable', 'No studio is connected.')
    post(type, payload, ++lastId)
    const reply = await pending.wait(lastId, `The studio did not answer "${type}".`)
    if (reply.error) throw new BridgeError(reply.error.code, reply.error.message)
    if (replies[type](reply.payload)) return reply.payload as never
    throw new BridgeError('unavailable', `The studio's reply to "${type}" is malformed.`)
  }

  heartbeat = setInterval(beat, HEARTBEAT_MS)
  announce()

  return {
    receive,
    send: Object.fromEntries(
      messageTypes.map((type) => [type, (payload: unknown) => open && post(type, payload)]),
    ),
    request: Object.fromEntries(
      Object.keys(replies).map((type) => [type, requester(type as keyof PreviewRequests)]),
    ),
    close() {
      if (open) post('disconnect')
      stopBeating()
      end()
    },
  }
}
