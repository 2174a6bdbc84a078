/** `undefined` in place of an error, where one bad input must spoil nothing else. */
export function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}
