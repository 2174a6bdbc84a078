import { BridgeError } from '../protocol/bridge-error.js'
import type { Envelope } from '../protocol/envelope.js'
import { messageOf } from '../protocol/message-of.js'
import type { PreviewMessages, PreviewRequests } from '../protocol/messages.js'
import { fits, previewShapes } from '../protocol/shapes.js'
import type { PreviewSession } from './preview-session.js'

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
