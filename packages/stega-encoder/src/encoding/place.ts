import type { EditInfo, FieldNode } from '../edit-info.js'
import { formatPath, type PathSegment } from '../paths/path.js'
import { segmentsOf, type Trail } from '../paths/trail.js'
import type { Container } from '../values/container.js'

export type DocumentAddress = Omit<FieldNode, 'path'>

/** The field that a value in a response came from. */
export interface Source {
  document: DocumentAddress
  path: Trail
  /** What the CMS says about the document or the field, for its own mark format. */
  record?: Container
  /** The value was computed from the field and is not a copy of it. */
  derived?: boolean
  /** Why the CMS would leave this field plain. A custom filter may overrule it. */
  advice?: string
}

/** A position in a response. Each way of knowing where values came from has its own kind. */
export interface Place {
  /** Where the value here came from, or why that is not known. */
  source: Source | string
  /** A document begins here, so what lies beneath does not depend on the way in. */
  startsDocument?: boolean
  /** The place of a member. `path` is the member's, in the response. */
  enter(path: NonNullable<Trail>, segment: PathSegment, member: unknown): Place
}

/** The source of a member of the value that came from `source`. */
export function sourceBeneath(source: Source | string, segment: PathSegment): Source | string {
  if (typeof source === 'string' || source.derived) return source
  const { document, record, advice } = source
  return { document, path: { parent: source.path, segment }, record, advice }
}

/** What a CMS's marks hold. Both give `undefined` for a field that the studio cannot open. */
export interface MarkFormat {
  info(source: Source): EditInfo | undefined
  /** The mark for `info(source)`, which a format may put together from shared pieces. */
  mark(source: Source): string | undefined
}

export function nodeAt({ document, path }: Source): FieldNode {
  return { ...document, path: formatPath(segmentsOf(path)) }
}
