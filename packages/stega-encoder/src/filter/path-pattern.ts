import type { PathSegment } from '../paths/path.js'

/** Names, indexes, and the wildcards `*` (one segment), `**` (any number) and `[]` (any item). */
export type PathPattern = (string | number)[]

const PATTERN_STEP = /(?:^|\.)(\*\*?|[^.[\]*]+)|\[(\d*|\*)\]/gy

/** `undefined` if the text is not a pattern. */
export function parsePattern(text: string): PathPattern | undefined {
  const steps = [...text.matchAll(PATTERN_STEP)]
  if (steps.map(([step]) => step).join('') !== text) return undefined
  return steps.map(([, name, index]) => name ?? (index && index !== '*' ? Number(index) : '[]'))
}

/**
 * Whether the pattern names this path (or the array that holds it), only an ancestor of it, or
 * neither.
 */
export function matchPattern(
  pattern: PathPattern,
  path: readonly PathSegment[],
): 'exact' | 'ancestor' | undefined {
  // Every number of steps that could have been used up, so that `**` needs no backtracking.
  let reached = withEmptyMatches(pattern, [0])
  let match: 'exact' | 'ancestor' | undefined
  for (const segment of path) {
    const next = reached.flatMap((at) =>
      pattern[at] === '**' ? [at] : fits(pattern[at], segment) ? [at + 1] : [],
    )
    reached = withEmptyMatches(pattern, next)
    if (reached.includes(pattern.length)) match = 'exact'
    else if (match && typeof segment === 'string') match = 'ancestor'
  }
  return match
}

function fits(step: string | number | undefined, segment: PathSegment): boolean {
  return step === '*' || (step === '[]' ? typeof segment !== 'string' : step === segment)
}

function withEmptyMatches(pattern: PathPattern, positions: number[]): number[] {
  const reached = new Set(positions)
  for (const at of reached) if (pattern[at] === '**') reached.add(at + 1)
  return [...reached]
}
