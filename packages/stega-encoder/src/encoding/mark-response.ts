// A response is marked in one walk. At each value a `Place` says which field it came from; the
// filter says whether a string is for people, the placement where a mark is harmless in it, and the
// format what the mark holds. Plain documents, source maps and vendors differ only in their `Plan`.

import { readFilter, reasonToSkip, type Filter } from '../filter/reason-to-skip.js'
import { metadataKeyOf } from '../filter/field-names.js'
import { withoutMarks } from '../marks/clean.js'
import { identityOf, type AddressItems } from '../paths/item-segments.js'
import type { PathSegment } from '../paths/path.js'
import type { Trail } from '../paths/trail.js'
import { MAX_LENGTH, markPosition } from '../placement/mark-position.js'
import { isContainer, MAX_DEPTH, shallowCopy, type Container } from '../values/container.js'
import type { FilterOptions } from './options.js'
import type { MarkFormat, Place, Source } from './place.js'
import { createReport, type Report } from './report.js'
import { rolesIn, type Role } from './rich-text.js'

/** An object is marked anew at each place that holds it, which could take exponential time. */
const MAX_REVISITS = 250_000

/** How to mark one response. */
export interface Plan {
  root: Place
  format: MarkFormat
  addressItems: AddressItems
  /** Documents may be embedded in the structure of rich text. */
  searchesStructure?: boolean
}

/** What an earlier pass with the same plan was given at a place, and what it made of it. */
export interface EarlierPass {
  plain: unknown
  marked: unknown
}

/** An array or object whose members are being marked, or have been. */
interface Visit {
  container: Container
  place: Place
  path: Trail
  /** Made when the first member changes. */
  copy: Container | undefined
  /** It is still being walked, so meeting it again closes a circle. */
  open: boolean
  /** It is a whole document, whose marks are the same wherever it is met. */
  reusable: boolean
}

/**
 * The state of marking one response. The functions that run for each value take it as an argument,
 * here and in the modules beneath: V8 drops a closure's optimised code along with the closure.
 */
interface Walk {
  plan: Plan
  format: MarkFormat
  filter: Filter
  report: Report | undefined
  /** A logger or a custom filter wants to see the structure of rich text too. */
  readsStructure: boolean
  visits: Map<Container, Visit>
  revisits: number
  depth: number
}

/** A copy of the response with its strings marked. What gains no mark keeps its identity. */
export function markResponse<Value>(
  response: Value,
  plan: Plan,
  options: FilterOptions,
  earlierPass?: EarlierPass,
): Value {
  const report = options.logger && createReport(options.logger)
  const walk: Walk = {
    plan,
    format: plan.format,
    filter: readFilter(options),
    report,
    readsStructure: Boolean(report ?? options.encodeSourceMapAtPath),
    visits: new Map(),
    revisits: 0,
    depth: 0,
  }
  const marked = markValue(walk, response, plan.root, undefined, 'field', earlierPass) as Value
  report?.print()
  return marked
}

function markValue(
  walk: Walk,
  value: unknown,
  place: Place,
  path: Trail,
  role: Role,
  earlier?: EarlierPass,
): unknown {
  if (earlier && earlier.plain === value) return earlier.marked
  if (typeof value === 'string') return markString(walk, value, path, place.source, role)
  if (!isContainer(value)) {
    const mayHoldText = typeof value === 'object' && value && !(value instanceof Date)
    if (mayHoldText) walk.report?.skipped(path, 'not an array or a plain object')
    return value
  }

  const reusable = Boolean(place.startsDocument) && !metadataKeyOf(path)
  const known = walk.visits.get(value)
  if (known?.open) return (known.copy ??= shallowCopy(value))
  if (known?.reusable && reusable) return known.copy ?? value
  if (walk.depth >= MAX_DEPTH || (known && ++walk.revisits > MAX_REVISITS)) {
    walk.report?.skipped(
      path,
      walk.depth >= MAX_DEPTH
        ? `nested deeper than ${MAX_DEPTH} levels`
        : `shared objects were met more than ${MAX_REVISITS} times`,
    )
    return value
  }

  const visit = { container: value, place, path, copy: undefined, open: true, reusable }
  if (reusable) walk.visits.set(value, visit)
  const ownRole = place.startsDocument ? 'field' : role
  walk.depth++
  if (Array.isArray(value)) markItems(walk, visit, value, ownRole, earlier)
  else markFields(walk, visit, ownRole, earlier)
  walk.depth--
  visit.open = false
  return visit.copy ?? value
}

function markItems(walk: Walk, visit: Visit, items: unknown[], role: Role, earlier?: EarlierPass) {
  const { addressItems } = walk.plan
  const segments = addressItems(items)
  const before = Array.isArray(earlier?.plain) ? addressItems(earlier.plain) : undefined
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index]!
    const sameAddress = before && identityOf(before[index]) === identityOf(segment)
    markMember(walk, visit, index, segment, role, sameAddress ? earlier : undefined)
  }
}

function markFields(walk: Walk, visit: Visit, role: Role, earlier?: EarlierPass) {
  const roleOf = rolesIn(visit.container, role)
  const sameRoles = isContainer(earlier?.plain) && rolesIn(earlier.plain, role) === roleOf
  for (const name of Object.keys(visit.container)) {
    markMember(walk, visit, name, name, roleOf(name), sameRoles ? earlier : undefined)
  }
}

function markMember(
  walk: Walk,
  visit: Visit,
  key: string | number,
  segment: PathSegment,
  role: Role,
  earlier?: EarlierPass,
): void {
  const member = visit.container[key]
  const isString = typeof member === 'string'
  if (!isString && typeof member !== 'object') return
  const isSkipped = role === 'structure' && !walk.readsStructure
  if (isSkipped && (isString || !walk.plan.searchesStructure)) return
  // Most objects hold no other, so they can be part of no circle and need no record.
  if (!isString) walk.visits.set(visit.container, visit)
  const path = { parent: visit.path, segment: key }
  const place = visit.place.enter(path, segment, member)
  const marked = markValue(walk, member, place, path, role, earlierMember(earlier, key))
  if (marked !== member) (visit.copy ??= shallowCopy(visit.container))[key] = marked
}

function earlierMember(earlier: EarlierPass | undefined, key: string | number) {
  if (!isContainer(earlier?.plain) || !isContainer(earlier.marked)) return undefined
  return { plain: earlier.plain[key], marked: earlier.marked[key] }
}

/** Decides on one string and marks it. A string that is skipped comes back as it was. */
function markString(
  walk: Walk,
  text: string,
  path: Trail,
  source: Source | string,
  role: Role,
): string {
  if (typeof source === 'string') return skip(walk, text, path, source)
  if (text.length > MAX_LENGTH) {
    return skip(walk, text, path, `longer than ${MAX_LENGTH} characters`)
  }

  // Marks from an earlier pass, or pasted into the field, would be read before this one.
  const value = withoutMarks(text)
  const position = role === 'text' ? value.length : markPosition(value)
  const hasRoom = position !== undefined
  const reason = reasonToSkip(walk.filter, { value, path, source, role, hasRoom })
  if (reason) return skip(walk, text, path, reason)

  const mark = walk.format.mark(source)
  if (mark === undefined) return skip(walk, text, path, 'the studio has no link to this field')
  walk.report?.encoded(path, source, value)
  const at = position ?? value.length
  // `+` would keep the mark's pieces alive inside the result, and slow the garbage collector.
  return [value.slice(0, at), mark, value.slice(at)].join('')
}

function skip({ report }: Walk, text: string, path: Trail, reason: string): string {
  report?.skipped(path, reason)
  return text
}
