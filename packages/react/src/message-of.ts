/** What was thrown, as text. Never throws, as `String` does on an object with no prototype. */
export function messageOf(error: unknown): string {
  const { message = error } = Object(error) as { message?: unknown }
  return typeof message === 'object' ? 'Unknown error' : String(message)
}
