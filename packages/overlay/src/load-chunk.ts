/** Resolves to `undefined` if the code fails to load, or is no longer wanted when it has. */
export function loadChunk<Module>(
  chunk: Promise<Module>,
  signal: AbortSignal,
): Promise<Module | undefined> {
  return chunk.then(
    (module) => (signal.aborted ? undefined : module),
    (error: unknown) =>
      void console.error('[inkpath] Part of the overlay did not load. Reload the page.', error),
  )
}
