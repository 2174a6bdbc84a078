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
