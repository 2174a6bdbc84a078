/** A copy of the options in which each function calls its counterpart in the latest options. */
export function forwardCalls<Options extends object>(latest: () => Options | undefined): Options {
  const read = () => (latest() ?? {}) as Record<string, unknown>
  const entries = Object.entries(read()).map(([name, first]) => {
    if (typeof first !== 'function') return [name, first]
    return [name, (...args: unknown[]) => ((read()[name] ?? first) as typeof first)(...args)]
  })
  return Object.fromEntries(entries) as Options
}
