// Inkpath runs inside other people's pages and calls their code, so an error is kept where it arose.

declare const console: { error(...values: unknown[]): void }

/** What was thrown, as text. Never throws, as `String` does on an object with no prototype. */
export function messageOf(error: unknown): string {
  const { message = error } = Object(error) as { message?: unknown }
  return typeof message === 'object' ? 'Unknown error' : String(message)
}

/** The result, or `undefined` in place of an error. */
export function attempt<Result>(
  run: () => Result,
  onError?: (error: unknown) => void,
): Result | undefined {
  try {
    return run()
  } catch (error) {
    return void onError?.(error)
  }
}

const reported = /* @__PURE__ */ new Set<string>()

/** Logs an error under its culprit's name, but only once: a guard runs on every hover. */
export function report(culprit: string, error: unknown): void {
  const key = `${culprit} ${messageOf(error)}`
  if (reported.has(key)) return
  reported.add(key)
  console.error(`Inkpath: ${culprit} failed.`, error)
}

/** Runs the site's code. If it throws, that is reported and the result is `undefined`. */
export const contain = <Result>(culprit: string, run: () => Result) =>
  attempt(run, (error) => report(culprit, error))

export const reportListener = (error: unknown) => console.error('Inkpath: a handler threw.', error)

/** `undefined` for text that is not JSON. */
export const parseJson = (text: string): unknown => attempt(() => JSON.parse(text))
