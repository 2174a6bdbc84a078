import { reasonToSkip, type Filter } from '../filter/reason-to-skip.js'
import { withoutMarks } from '../marks/clean.js'
import type { Trail } from '../paths/trail.js'
import { markPosition } from '../placement/mark-position.js'
import type { MarkFormat } from './mark-format.js'
import type { Source } from './place.js'
import type { Report } from './report.js'
import type { Role } from './rich-text.js'

export interface StringMarker {
  format: MarkFormat
  filter: Filter
  report: Report | undefined
}

/** Decides on one string and marks it. A string that is skipped comes back as it was. */
export function markString(
  marker: StringMarker,
  text: string,
  path: Trail,
  source: Source | string,
  role: Role,
): string {
  if (typeof source === 'string') return skip(marker, text, path, source)

  // Marks from an earlier pass, or pasted into the field, would be read before this one.
  const value = withoutMarks(text)
  const position = role === 'text' ? value.length : markPosition(value)
  const hasRoom = position !== undefined
  const reason = reasonToSkip(marker.filter, { value, path, source, role, hasRoom })
  if (reason) return skip(marker, text, path, reason)

  const mark = marker.format.mark(source)
  if (mark === undefined) return skip(marker, text, path, 'the studio has no link to this field')
  marker.report?.encoded(path, source, value)
  const at = position ?? value.length
  // Unlike `+`, this gives a flat string, so the pieces of the mark die young.
  return [value.slice(0, at), mark, value.slice(at)].join('')
}

function skip({ report }: StringMarker, text: string, path: Trail, reason: string): string {
  report?.skipped(path, reason)
  return text
}
