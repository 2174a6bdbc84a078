/** For an item of a list. */
export function newKey(): string {
  return crypto.randomUUID().slice(0, 8)
}
