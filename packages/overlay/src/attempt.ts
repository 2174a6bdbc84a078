/** `undefined` in place of an error, where one bad input or callback must spoil nothing else. */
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
