import { attempt, isRecord, messageOf } from '@inkpath/stega-encoder/internal'
import {
  BEATS_UNTIL_LOST,
  HEARTBEAT_MS,
  PROTOCOL_VERSION,
  randomId,
  type Envelope,
} from './envelope.js'
import {
  BridgeError,
  wrongOrigin,
  wrongVersion,
  type ConnectionStatus,
  type Diagnosis,
} from './failures.js'
import type { Capability, PreviewMessages, PreviewRequests } from './messages.js'
import type { AllowedOrigins } from './origins.js'
import { fits, isEnvelope, isGreeting, previewShapes } from './shapes.js'

/** One page's connection. Once the page has gone, what is sent through it is dropped. */
export interface PreviewSession {
  /** Absent for a page that knows only `previewReady` and `update`. */
  id: string | undefined
  origin: string
  /** The types of the studio's messages that the page knows. */
  capabilities: string[]
  send(message: Envelope): void
}

/** The frame or popup that holds the preview. */
export interface PreviewWindow {
  origins: AllowedOrigins
  window(): Window | null
  post(message: unknown, origin: string): void
  /** Posts to whichever allowed origin the window may have. */
  probe(message: unknown): void
  onLoad(listener: () => void): void
  /** The preview has gone from the frame to a window, or back. */
  onMove(listener: () => void): void
  /** Moves the preview to a window of its own. Tells whether the browser allowed that. */
  openWindow(url: string): boolean
  /** Why nothing answers. */
  diagnose(): Promise<Diagnosis>
}

interface Options {
  target: PreviewWindow
  capabilities: Capability[]
  scope?: string
  signal: AbortSignal
  onSession(session: PreviewSession | undefined): void
  onMessage(message: Envelope, session: PreviewSession): void
  onStatus(status: ConnectionStatus): void
}

/** The studio's side of the handshake and the heartbeat. */
export function acceptSessions(studio: Window, options: Options) {
  const { target, capabilities, scope, signal, onSession, onMessage, onStatus } = options
  let current: PreviewSession | undefined
  let silentBeats = 0
  let explained = false
  /**
   * A late greeting can bring back a session that the page holds with an earlier studio, or from
   * before we ended it. Its messages then carry another nonce than this.
   */
  let nonce = ''

  function end(status: ConnectionStatus) {
    current = undefined
    silentBeats = 0
    explained = status.diagnosis !== undefined
    onSession(undefined)
    onStatus(status)
  }

  function begin(id: string | undefined, origin: string, known: string[] = []) {
    let seq = 0
    const session: PreviewSession = {
      id,
      origin,
      capabilities: known,
      send(message) {
        if (session !== current) return
        if (id) target.post({ ...message, session: id, seq: seq + 1 }, origin)
        else if (message.type === 'update') target.post(message, origin)
        // Counted afterwards: a payload that cannot be cloned throws, and must leave no gap.
        seq++
      },
    }
    current = session
    onSession(session)
    onStatus({ state: 'connected' })
  }

  function greet({ session, payload }: Envelope, origin: string) {
    if (!isGreeting(payload) || typeof session !== 'string') return begin(undefined, origin)
    const greeting = { version: PROTOCOL_VERSION, capabilities, ...(scope && { scope }) }
    if (session !== current?.id) nonce = randomId()
    target.post({ type: 'connected', session, nonce, payload: greeting }, origin)
    if (payload.version !== PROTOCOL_VERSION) {
      end({ state: 'disconnected', diagnosis: wrongVersion(payload.version, PROTOCOL_VERSION) })
    } else if (session !== current?.id) begin(session, origin, payload.capabilities)
  }

  /** Draft mode's refusal page has answered a ping, or the editor has clicked its link. */
  function explainRefusal({ payload }: Envelope, origin: string) {
    const message = `The browser refused the draft cookie of ${origin}. Allow cookies there, or open the preview in a window of its own.`
    end({ state: 'disconnected', diagnosis: { code: 'cookie-refused', message, seen: origin } })
    target.post({ type: 'offerWindow' }, origin)
    const url = isRecord(payload) && payload.open
    if (typeof url !== 'string' || attempt(() => target.openWindow(url))) return
    target.post({ type: 'windowBlocked' }, origin)
  }

  function receive({ source, origin, data }: MessageEvent) {
    if (!source || source !== target.window() || !isEnvelope(data)) return
    if (!target.origins.allows(origin)) {
      if (data.type !== 'previewReady') return
      const diagnosis = wrongOrigin(origin, target.origins.all, 'previewOrigin')
      return end({ state: 'disconnected', diagnosis })
    }
    if (data.type === 'previewReady') {
      silentBeats = 0
      return greet(data, origin)
    }
    if (data.type === 'cookieRefused') return explainRefusal(data, origin)
    if (!current?.id || data.session !== current.id) return
    if (data.nonce && data.nonce !== nonce) return startAfresh()
    silentBeats = 0
    if (data.type === 'ping') current.send({ type: 'pong' })
    else if (data.type === 'disconnect') end({ state: 'connecting' })
    else onMessage(data, current)
  }

  function ping() {
    if (current) current.send({ type: 'ping' })
    else target.probe({ type: 'ping' })
  }

  function startAfresh() {
    end({ state: 'connecting' })
    ping()
  }

  async function explainSilence() {
    const diagnosis = await target.diagnose()
    if (!current && !explained && !signal.aborted) end({ state: 'disconnected', diagnosis })
  }

  function beat() {
    if (current && !current.id) return
    silentBeats++
    if (current && silentBeats > BEATS_UNTIL_LOST) {
      const message = 'The preview stopped answering. Reload it if it does not come back.'
      end({ state: 'disconnected', diagnosis: { code: 'lost', message } })
    } else if (!current && !explained && silentBeats === BEATS_UNTIL_LOST) void explainSilence()
    ping()
  }

  target.onMove(startAfresh)
  target.onLoad(() => {
    // A new page may or may not have the runtime; either way the old reason no longer holds.
    if (!current) {
      explained = false
      silentBeats = 0
    }
    ping()
  })
  studio.addEventListener('message', receive, { signal })
  const heartbeat = setInterval(beat, HEARTBEAT_MS)
  signal.addEventListener('abort', () => {
    clearInterval(heartbeat)
    current?.send({ type: 'disconnect' })
    end({ state: 'disconnected' })
  })
  ping()
}

type Handlers = {
  [Type in keyof PreviewMessages]?: (payload: PreviewMessages[Type]) => unknown
} & {
  [Type in keyof PreviewRequests]?: (
    payload: PreviewRequests[Type]['payload'],
  ) => Promise<PreviewRequests[Type]['reply']>
}

/** Hands the preview's messages to their handlers. Every request gets a reply or an error. */
export function createDispatcher(handlers: Handlers) {
  const shapes = previewShapes()

  return async ({ type, payload, id }: Envelope, session: PreviewSession) => {
    const handler = fits(shapes, type, payload) ? handlers[type] : undefined
    const isRequest = typeof id === 'number'
    try {
      if (!handler && isRequest) {
        throw new BridgeError(
          'refused',
          `The studio does not take "${type}", or not in this shape.`,
        )
      }
      const reply = await handler?.(payload as never)
      if (isRequest) session.send({ type: 'reply', id, payload: reply })
    } catch (error) {
      const known = error instanceof BridgeError
      if (!known || !isRequest) console.error(`Inkpath: the handler of "${type}" threw.`, error)
      if (!isRequest) return
      // Only a deliberate refusal rolls an edit back.
      const code = known ? error.code : 'unavailable'
      const message = messageOf(error)
      session.send({ type: 'reply', id, error: { code, message } })
    }
  }
}
