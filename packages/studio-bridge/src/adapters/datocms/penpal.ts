import { isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost } from '../../protocol/adapter.js'
import { announce } from '../announce.js'

export type Methods = Record<string, (argument: Record<string, unknown>) => void>

/**
 * The child's side of Penpal 4's remote calls. Penpal itself cannot be used: it listens and posts
 * on its own, past the checks of window and origin.
 */
export function connectPenpal(host: AdapterHost, methods: Methods, onOpen: () => void) {
  const waiting = new Map<unknown, (value: unknown) => void>()
  let lastId = 0
  let open = false
  const stopAnnouncing = announce(
    host,
    () => host.post({ penpal: 'handshake', methodNames: Object.keys(methods) }),
    'DatoCMS did not answer. Check that this page is open in the Visual tab of the Web Previews plugin.',
  )

  function answer({ id, methodName, args }: Record<string, unknown>) {
    const name = String(methodName)
    if (!Object.hasOwn(methods, name)) return
    const [argument] = Array.isArray(args) ? args : []
    methods[name]?.(isRecord(argument) ? argument : {})
    host.post({ penpal: 'reply', id, resolution: 'fulfilled', returnValue: undefined })
  }

  return {
    close: stopAnnouncing,
    /** `onResult` gets `undefined` if the call fails. */
    call(methodName: string, args: unknown[] = [], onResult?: (value: unknown) => void) {
      const id = ++lastId
      if (onResult) waiting.set(id, onResult)
      host.post({ penpal: 'call', id, methodName, args })
    },
    receive(message: unknown) {
      if (!isRecord(message)) return
      if (message.penpal === 'call') answer(message)
      else if (message.penpal === 'reply') {
        const result = message.resolution === 'fulfilled' ? message.returnValue : undefined
        waiting.get(message.id)?.(result)
        waiting.delete(message.id)
      } else if (message.penpal === 'handshake-reply' && !open) {
        open = true
        stopAnnouncing()
        onOpen()
      }
    },
  }
}
