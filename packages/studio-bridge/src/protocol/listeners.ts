export interface Listeners<Value> {
  /** Returns the function that removes the listener. */
  add(listener: (value: Value) => void): () => void
  notify(value: Value): void
}

/** A listener that throws is reported, and stops neither the others nor the caller. */
export function createListeners<Value>(): Listeners<Value> {
  const listeners = new Set<(value: Value) => void>()
  return {
    add(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
    notify(value) {
      for (const listener of [...listeners]) {
        try {
          listener(value)
        } catch (error) {
          console.error('Inkpath: a handler threw.', error)
        }
      }
    },
  }
}
