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

export const reportListener = (error: unknown) => console.error('Inkpath: a handler threw.', error)

/** `undefined` for text that is not JSON. */
export const parseJson = (text: string): unknown => attempt(() => JSON.parse(text))

/** Any object but an array, for checking what came from outside. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
