import type { BridgeErrorCode } from './bridge-error.js'

/** What is posted. Only `previewReady` and `update` mean anything without a `session`. */
export interface Envelope {
  type: string
  payload?: unknown
  /** Chosen by the preview for each connection, so that strays from an earlier one are ignored. */
  session?: string
  /** Counts the studio's messages in a session from 1, so that a gap or a repeat shows. */
  seq?: number
  /** Pairs a request with its `reply`. */
  id?: number
  error?: { code: BridgeErrorCode; message: string }
}

/** The payload of `previewReady` and of its answer, `connected`. */
export interface Greeting {
  version: number
  capabilities: string[]
}

export const PROTOCOL_VERSION = 1
export const HEARTBEAT_MS = 2000
/** Beats are counted, not timed: a throttled tab or a sleeping laptop must not end a session. */
export const BEATS_UNTIL_LOST = 3
export const REQUEST_TIMEOUT_MS = 10_000
