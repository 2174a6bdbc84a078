import type { EditInfo, FieldNode } from '../edit-info.js'
import { formatPath } from '../paths/format-path.js'
import { segmentsOf } from '../paths/trail.js'
import type { Source } from './place.js'

/** What a CMS's marks hold. Both give `undefined` for a field that the studio cannot open. */
export interface MarkFormat {
  info(source: Source): EditInfo | undefined
  /** The mark for `info(source)`, which a format may put together from shared pieces. */
  mark(source: Source): string | undefined
}

export function nodeAt({ document, path }: Source): FieldNode {
  return { ...document, path: formatPath(segmentsOf(path)) }
}
