import { createFilter } from '../filter/create-filter.js'
import { withoutMarks } from '../marks/clean.js'
import type { Trail } from '../paths/trail.js'
import { markPosition } from '../placement/mark-position.js'
import type { MarkFormat } from './mark-format.js'
import type { FilterOptions } from './options.js'
import type { Source } from './place.js'
import type { Report } from './report.js'
import type { Role } from './rich-text.js'

export type MarkString = (text: string, path: Trail, source: Source | string, role: Role) => string

/** Decides on one string and marks it. A string that is skipped comes back as it was. */
export function createStringMarker(
  format: MarkFormat,
  options: FilterOptions,
  report: Report | undefined,
): MarkString {
  const reasonToSkip = createFilter(options)

  function skip(text: string, path: Trail, reason: string): string {
    report?.skipped(path, reason)
    return text
  }

  return (text, path, source, role) => {
    if (typeof source === 'string') return skip(text, path, source)

    // Marks from an earlier pass, or pasted into the field, would be read before this one.
    const value = withoutMarks(text)
    const position = role === 'text' ? value.length : markPosition(value)
    const reason = reasonToSkip({ value, path, source, role, hasRoom: position !== undefined })
    if (reason) return skip(text, path, reason)

    const mark = format.mark(source)
    if (mark === undefined) return skip(text, path, 'the studio has no link to this field')
    report?.encoded(path, source, value)
    return position === undefined || position === value.length
      ? value + mark
      : value.slice(0, position) + mark + value.slice(position)
  }
}
