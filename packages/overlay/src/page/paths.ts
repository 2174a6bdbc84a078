import { formatPath, parsePath, type PathSegment } from '@inkpath/stega-encoder'
import { attempt } from '../attempt.js'

/** An adapter or a studio may give a path that is not one. It then equals only itself. */
export function segmentsOf(path: string): PathSegment[] {
  return attempt(() => parsePath(path)) ?? [path]
}

/** The longest run of whole segments that both paths start with. */
export function commonPath(a: string, b: string): string {
  const other = segmentsOf(b)
  const segments = segmentsOf(a)
  const end = segments.findIndex(
    (segment, index) => JSON.stringify(segment) !== JSON.stringify(other[index]),
  )
  return end < 0 ? a : formatPath(segments.slice(0, end))
}
