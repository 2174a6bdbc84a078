import type { PathSegment } from './path.js'

/** A path as a linked list, so that a step deeper costs the same at any depth. */
export type Trail = { parent: Trail; segment: PathSegment } | undefined

export function trailOf(segments: readonly PathSegment[]): Trail {
  return segments.reduce<Trail>((parent, segment) => ({ parent, segment }), undefined)
}

export function segmentsOf(trail: Trail): PathSegment[] {
  const segments: PathSegment[] = []
  for (let step = trail; step; step = step.parent) segments.push(step.segment)
  return segments.reverse()
}
