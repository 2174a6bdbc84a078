import { useSyncExternalStore } from 'react'

const listeners = new Set<() => void>()
let problem: { title: string; message: string } | undefined

function subscribe(listener: () => void) {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

function show(next: typeof problem) {
  problem = next
  for (const listener of listeners) listener()
}

/** Tells the editor that an action failed, until they dismiss it. */
export function reportProblem(title: string, error: unknown): void {
  show({ title, message: error instanceof Error ? error.message : String(error) })
}

export function clearProblem(): void {
  show(undefined)
}

export function useProblem() {
  return useSyncExternalStore(subscribe, () => problem)
}
