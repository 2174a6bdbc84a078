// The preview greets with a session id of its choosing, and the studio answers with what it can do.
// Both then ping. Silence, or a gap in the studio's numbering, ends the session, and the next one
// brings the whole state again. `preview-half.ts` and `studio-half.ts` are the two sides of this.

import type { BridgeErrorCode } from './failures.js'

/** What is posted. Only `previewReady` and `update` mean anything without a `session`. */
export interface Envelope {
  type: string
  payload?: unknown
  /** Chosen by the preview for each connection, so that strays from an earlier one are ignored. */
  session?: string
  /** The studio's, from its greeting. The preview repeats it, to show which greeting it answers. */
  nonce?: string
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
  /** The studio's project or user, which with its origin owns the edits that the page keeps. */
  scope?: string
}

export const PROTOCOL_VERSION = 1
export const HEARTBEAT_MS = 2000
/** Beats are counted, not timed: a throttled tab or a sleeping laptop must not end a session. */
export const BEATS_UNTIL_LOST = 3

/** 128 random bits. `crypto.randomUUID` is missing from pages served over plain HTTP. */
export const randomId = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-')
