import { attempt, reportListener } from './errors.js'

// Subscribing returns the function that unsubscribes. A listener that throws is reported, and
// stops neither the other listeners nor the caller.

export interface Listeners<Value> {
  add(listener: (value: Value) => void): () => void
  notify(value: Value): void
}

export function createListeners<Value = void>(): Listeners<Value> {
  const calls = new Set<(value: Value) => void>()
  return {
    add(listener) {
      const call = (value: Value) => attempt(() => listener(value), reportListener)
      calls.add(call)
      return () => void calls.delete(call)
    },
    notify(value) {
      for (const call of [...calls]) if (calls.has(call)) call(value)
    },
  }
}

/** Listeners by the name of their event. `Values` gives each event's value. */
export interface Events<Values> {
  on<Type extends keyof Values>(type: Type, listener: (value: Values[Type]) => void): () => void
  emit<Type extends keyof Values>(type: Type, value?: Values[Type]): void
}

/** They fall silent once `signal` aborts. */
export function createEvents<Values>(signal: { readonly aborted: boolean }): Events<Values> {
  const byType: { [Type in keyof Values]?: Listeners<never> } = {}
  return {
    on: (type, listener) => (byType[type] ??= createListeners()).add(listener),
    emit: (type, value) => void (signal.aborted || byType[type]?.notify(value as never)),
  }
}

/** Calls each function when the signal aborts. */
export function onAbort(
  signal: { addEventListener(type: 'abort', listener: () => void): void },
  ...stops: (() => unknown)[]
): void {
  for (const stop of stops) signal.addEventListener('abort', stop)
}
