import { attempt } from './attempt.js'
import type { ControllerEvents } from './controller.js'

export interface OverlayEvents extends ControllerEvents {
  /** The site wrote marked strings of these documents. */
  render: ReadonlySet<string>
  /** Something happened that may change what is drawn. */
  change: undefined
}

export interface Events {
  on<Type extends keyof OverlayEvents>(
    type: Type,
    listener: (value: OverlayEvents[Type]) => void,
  ): () => void
  emit<Type extends keyof OverlayEvents>(type: Type, value?: OverlayEvents[Type]): void
}

/** A listener that throws is reported, and the next is called. Silent once `signal` aborts. */
export function createEvents(signal: AbortSignal): Events {
  const listeners: Record<string, Set<(value: unknown) => void>> = {}
  return {
    on(type, listener) {
      const ofType = (listeners[type] ??= new Set())
      const call = (value: unknown) => attempt(() => listener(value as never), reportError)
      ofType.add(call)
      return () => void ofType.delete(call)
    },
    emit(type, value) {
      const ofType = listeners[type]
      if (!ofType || signal.aborted) return
      for (const call of [...ofType]) if (ofType.has(call)) call(value)
    },
  }
}
