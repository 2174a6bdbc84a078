import { metadataKeyOf } from '../filter/technical-keys.js'
import { identityOf, type AddressItems } from '../paths/item-segments.js'
import type { PathSegment } from '../paths/path-segment.js'
import type { Trail } from '../paths/trail.js'
import { isContainer, MAX_DEPTH, shallowCopy, type Container } from '../values/container.js'
import type { MarkFormat } from './mark-format.js'
import { createStringMarker } from './mark-string.js'
import type { FilterOptions } from './options.js'
import type { Place } from './place.js'
import { createReport } from './report.js'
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

interface Visit {
  copy?: Container
  /** It is still being walked, so meeting it again closes a circle. */
  open: boolean
  /** It is a whole document, whose marks are the same wherever it is met. */
  reusable: boolean
}

/** A copy of the response with its strings marked. What gains no mark keeps its identity. */
export function markResponse<Value>(
  response: Value,
  { root, format, addressItems, searchesStructure }: Plan,
  options: FilterOptions,
  earlierPass?: EarlierPass,
): Value {
  const report = options.logger && createReport(options.logger)
  const markString = createStringMarker(format, options, report)
  const readsStructure = Boolean(report ?? options.encodeSourceMapAtPath)
  const visits = new Map<Container, Visit>()
  let revisits = 0
  let depth = 0

  function mark(value: unknown, place: Place, path: Trail, role: Role, earlier?: EarlierPass) {
    if (earlier && earlier.plain === value) return earlier.marked
    if (typeof value === 'string') return markString(value, path, place.source, role)
    if (!isContainer(value)) {
      const mayHoldText = typeof value === 'object' && value && !(value instanceof Date)
      if (mayHoldText) report?.skipped(path, 'not an array or a plain object')
      return value
    }

    const isWholeDocument = Boolean(place.startsDocument) && !metadataKeyOf(path)
    const known = visits.get(value)
    if (known?.open) return (known.copy ??= shallowCopy(value))
    if (known?.reusable && isWholeDocument) return known.copy ?? value
    if (depth >= MAX_DEPTH || (known && ++revisits > MAX_REVISITS)) {
      report?.skipped(
        path,
        depth >= MAX_DEPTH
          ? `nested deeper than ${MAX_DEPTH} levels`
          : `shared objects were met more than ${MAX_REVISITS} times`,
      )
      return value
    }

    const visit: Visit = { copy: undefined, open: true, reusable: isWholeDocument }
    visits.set(value, visit)
    depth++
    markMembers(value, visit, place, path, place.startsDocument ? 'field' : role, earlier)
    depth--
    visit.open = false
    return visit.copy ?? value
  }

  function markMembers(
    container: Container,
    visit: Visit,
    place: Place,
    parent: Trail,
    role: Role,
    earlier?: EarlierPass,
  ): void {
    const markMember = (key: string | number, segment: PathSegment, role: Role, same: boolean) => {
      const member = container[key]
      const isString = typeof member === 'string'
      if (!isString && typeof member !== 'object') return
      if (role === 'structure' && !readsStructure && (isString || !searchesStructure)) return
      const path = { parent, segment: key }
      const before = same ? earlierMember(earlier, key) : undefined
      const marked = mark(member, place.enter(path, segment, member), path, role, before)
      if (marked !== member) (visit.copy ??= shallowCopy(container))[key] = marked
    }

    if (Array.isArray(container)) {
      const before = Array.isArray(earlier?.plain) ? addressItems(earlier.plain) : undefined
      addressItems(container).forEach((segment, index) => {
        const same = before !== undefined && identityOf(before[index]) === identityOf(segment)
        markMember(index, segment, role, same)
      })
    } else {
      const roleOf = rolesIn(container, role)
      const same = isContainer(earlier?.plain) && rolesIn(earlier.plain, role) === roleOf
      for (const name of Object.keys(container)) markMember(name, name, roleOf(name), same)
    }
  }

  const marked = mark(response, root, undefined, 'field', earlierPass) as Value
  report?.print()
  return marked
}

function earlierMember(earlier: EarlierPass | undefined, key: string | number) {
  if (!isContainer(earlier?.plain) || !isContainer(earlier.marked)) return undefined
  return { plain: earlier.plain[key], marked: earlier.marked[key] }
}
