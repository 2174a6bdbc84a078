import { BridgeError } from '../protocol/bridge-error.js'

export function refuse(message: string): never {
  throw new BridgeError('refused', message)
}
