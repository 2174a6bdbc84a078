/** Equal for options that differ only in the identity of their objects and functions. */
export function optionsKey(options: object): string {
  return JSON.stringify(options, (_, value: unknown) =>
    typeof value === 'function' ? true : value,
  )
}
