/** Why there is no connection, as far as the browser lets one end tell. */
export interface Diagnosis {
  code:
    | 'no-studio'
    | 'no-runtime'
    | 'wrong-origin'
    | 'wrong-version'
    | 'framing-refused'
    | 'cookie-refused'
    | 'not-loaded'
    | 'lost'
  /** The cause and the remedy, for a person. */
  message: string
  seen?: string
  expected?: string
}

export interface ConnectionStatus {
  /** `standalone`: the page is in neither a frame nor a popup, so no studio can reach it. */
  state: 'standalone' | 'connecting' | 'connected' | 'disconnected'
  diagnosis?: Diagnosis
}

export function wrongOrigin(seen: string, allowed: string[], option: string): Diagnosis {
  const expected = allowed.join(', ')
  const message = `The other window is at ${seen}, but ${option} lists ${expected}. Add it there if it is yours.`
  return { code: 'wrong-origin', message, seen, expected }
}

export function wrongVersion(seen: number, expected: number): Diagnosis {
  const message = `The other window speaks protocol version ${seen}, this one ${expected}. Update Inkpath on the older side.`
  return { code: 'wrong-version', message, seen: `${seen}`, expected: `${expected}` }
}

/**
 * `refused` is final: the other end understood and said no. After `timeout` or `unavailable`,
 * the request may or may not have been carried out, and is safe to send again.
 */
export type BridgeErrorCode = 'refused' | 'timeout' | 'unavailable'

export class BridgeError extends Error {
  override name = 'BridgeError'
  readonly code: BridgeErrorCode

  constructor(code: BridgeErrorCode, message: string) {
    super(message)
    this.code = code
  }
}

export function refuse(message: string): never {
  throw new BridgeError('refused', message)
}

/** By code, because the error may come from another copy of this package. */
export const isRefusal = (error: unknown) => (error as BridgeError | null)?.code === 'refused'

const REQUEST_TIMEOUT_MS = 10_000

/** Requests that wait for their replies. Each ends in a reply, an error or a timeout. */
export function createPending<Reply>() {
  const waiting = new Map<unknown, (outcome: Reply | BridgeError) => void>()
  return {
    wait: (id: unknown, silence: string) =>
      new Promise<Reply>((resolve, reject) => {
        const settle = (outcome: Reply | BridgeError) => {
          clearTimeout(timer)
          waiting.delete(id)
          if (outcome instanceof BridgeError) reject(outcome)
          else resolve(outcome)
        }
        const timer = setTimeout(settle, REQUEST_TIMEOUT_MS, new BridgeError('timeout', silence))
        waiting.set(id, settle)
      }),
    settle: (id: unknown, reply: Reply) => waiting.get(id)?.(reply),
    failAll: (why: string) => waiting.forEach((fail) => fail(new BridgeError('unavailable', why))),
  }
}
