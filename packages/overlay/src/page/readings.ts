import { nodeOf, type EditInfo } from '@inkpath/stega-encoder'
import type { Markup, Reading } from '@inkpath/studio-bridge'
import { attempt } from '../attempt.js'

/** `undefined` for edit info that gives nothing to open. */
export function readInfo(info: EditInfo, markup: Markup): Reading | undefined {
  const reading = attempt(() => markup.readInfo?.(info))
  if (reading) return reading
  if (typeof info.href === 'string' || info.data !== undefined) return { info, node: nodeOf(info) }
}
