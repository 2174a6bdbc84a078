// The overlay lives as long as its connection. What it starts goes through here, and ends with it.

export interface Lifetime {
  /** Aborted by `destroy`. */
  signal: AbortSignal
  /** Listens on the window, ahead of the site. */
  listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void
  /** Resolves to `undefined` if the code fails to load, or is no longer wanted when it has. */
  load<Module>(chunk: Promise<Module>): Promise<Module | undefined>
}

export const lifetimeOf = (signal: AbortSignal): Lifetime => ({
  signal,
  listen: (type, listener) => addEventListener(type, listener, { capture: true, signal }),
  load: (chunk) =>
    chunk.then(
      (module) => (signal.aborted ? undefined : module),
      (error: unknown) =>
        void console.error('[inkpath] Part of the overlay did not load. Reload the page.', error),
    ),
})
