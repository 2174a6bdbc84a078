// The overlay lives as long as its connection. What it starts goes through here, and ends with it.

export interface Lifetime {
  /** Aborted by `destroy`. */
  signal: AbortSignal
  /** Listens on the window, ahead of the site. */
  listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void
  /** All that `listen` was given, so that the page's frames can be listened to as well. */
  listeners: [type: string, listener: (event: never) => void][]
  /** Resolves to `undefined` if the code fails to load, or is no longer wanted when it has. */
  load<Module>(chunk: Promise<Module>): Promise<Module | undefined>
}

export const lifetimeOf = (
  signal: AbortSignal,
  listeners: Lifetime['listeners'] = [],
): Lifetime => ({
  signal,
  listeners,
  listen(type, listener) {
    listeners.push([type, listener])
    addEventListener(type, listener, { capture: true, signal })
  },
  load: (chunk) =>
    chunk.then(
      (module) => (signal.aborted ? undefined : module),
      (error: unknown) =>
        void console.error('[inkpath] Part of the overlay did not load. Reload the page.', error),
    ),
})
