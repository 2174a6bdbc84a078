/** Calls each function when the signal aborts. */
export function onAbort(signal: AbortSignal, ...stops: (() => unknown)[]): void {
  for (const stop of stops) signal.addEventListener('abort', stop)
}
