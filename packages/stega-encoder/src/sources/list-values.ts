import type { Plan } from '../encoding/mark-response.js'
import type { FilterOptions } from '../encoding/options.js'
import type { Place } from '../encoding/place.js'
import { rolesIn, type Role } from '../encoding/rich-text.js'
import { isExcluded, readFilter, reasonToSkip } from '../filter/reason-to-skip.js'
import { stegaClean } from '../marks/clean.js'
import type { Trail } from '../paths/trail.js'
import { isContainer, MAX_DEPTH } from '../values/container.js'
import type { SourcedValue } from './table.js'

/** An object is listed anew at each place that holds it, which could take exponential time. */
const MAX_VISITS = 2_000_000

/**
 * The strings and numbers of a response whose fields are known. Unlike marking, this harms no value,
 * so what the filter would leave plain is listed too, unless the site's own options leave it out.
 */
export function listValues(
  response: unknown,
  { root, format, addressItems, searchesStructure }: Plan,
  options: FilterOptions,
): Generator<SourcedValue> {
  const filter = readFilter({ ...options, logger: undefined })
  const open = new Set<unknown>()
  let visits = 0

  function describe(given: string | number, { source }: Place, path: Trail, role: Role) {
    const value = stegaClean(given)
    const isSystem = typeof path?.segment === 'string' && path.segment.startsWith('_')
    if (typeof source === 'string' || isSystem || role === 'structure' || role === 'node') return
    const reason = reasonToSkip(filter, { value: `${value}`, path, source, role, hasRoom: true })
    const info = value !== '' && !isExcluded(reason) && format.info(source)
    return info ? { info, value, plain: Boolean(reason) } : undefined
  }

  function* visit(value: unknown, place: Place, path: Trail, role: Role): Generator<SourcedValue> {
    if (typeof value === 'string' || Number.isFinite(value)) {
      const described = describe(value as string | number, place, path, role)
      if (described) yield described
    }
    if (!isContainer(value) || open.has(value) || open.size >= MAX_DEPTH) return
    if (++visits > MAX_VISITS || (role === 'structure' && !searchesStructure)) return
    const ownRole = place.startsDocument ? 'field' : role
    const segments = Array.isArray(value) ? addressItems(value) : undefined
    const roleOf = segments ? () => ownRole : rolesIn(value, ownRole)
    open.add(value)
    for (const key of segments?.keys() ?? Object.keys(value)) {
      const inner = { parent: path, segment: key }
      const entered = place.enter(inner, segments?.[key as number] ?? key, value[key])
      yield* visit(value[key], entered, inner, roleOf(key as string))
    }
    open.delete(value)
  }

  return visit(response, root, undefined, 'field')
}
