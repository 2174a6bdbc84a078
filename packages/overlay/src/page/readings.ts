import { nodeOf, type EditInfo } from '@inkpath/stega-encoder'
import type { Markup, Reading } from '@inkpath/studio-bridge'

/** One bad mark, attribute or adapter call must spoil nothing else. */
export function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

/** `undefined` for edit info that gives nothing to open. */
export function readInfo(info: EditInfo, markup: Markup): Reading | undefined {
  const reading = attempt(() => markup.readInfo?.(info))
  if (reading) return reading
  if (typeof info.href === 'string' || info.data !== undefined) return { info, node: nodeOf(info) }
}
