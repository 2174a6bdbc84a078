'use client'

import { useInsertionEffect, useRef } from 'react'

/** The value of the last committed render, for callbacks that must not restart when it changes. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value)
  useInsertionEffect(() => {
    latest.current = value
  })
  return latest
}

/** A copy of the options in which each function calls its counterpart in the latest options. */
export function forwardCalls<Options extends object>(latest: () => Options | undefined): Options {
  const read = () => (latest() ?? {}) as Record<string, unknown>
  const entries = Object.entries(read()).map(([name, first]) => {
    if (typeof first !== 'function') return [name, first]
    return [name, (...args: unknown[]) => ((read()[name] ?? first) as typeof first)(...args)]
  })
  return Object.fromEntries(entries) as Options
}

/** Equal for options that differ only in the identity of their objects and functions. */
export function optionsKey(options: object): string {
  return JSON.stringify(options, (_, value: unknown) =>
    typeof value === 'function' ? true : value,
  )
}
