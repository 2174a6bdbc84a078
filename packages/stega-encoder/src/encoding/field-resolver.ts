import { editAttributes, type EditAttributes } from '../edit-attributes.js'
import type { EditInfo, FieldNode } from '../edit-info.js'
import { selectedKey, type ItemSegment } from '../paths/item-segments.js'
import { parsePath, type PathSegment } from '../paths/path.js'
import type { Trail } from '../paths/trail.js'
import { memberOf } from '../values/container.js'
import type { Plan } from './mark-response.js'
import { nodeAt, type Place } from './place.js'

/** A path in the response, such as `rows[0].image` or `['rows', { _key: 'a1' }]`. */
type ResponsePath = string | number | readonly PathSegment[]

/** Finds the field behind any value of a response. Without a path, behind the scope itself. */
export interface FieldResolver {
  node(path?: ResponsePath): FieldNode | undefined
  info(path?: ResponsePath): EditInfo | undefined
  /** Empty if the source is not known, so it is always safe to spread. */
  attributes(path?: ResponsePath): EditAttributes
  /** A resolver whose paths begin at `path`, to hand to a component with its part of the data. */
  scope(path: ResponsePath): FieldResolver
}

interface Position {
  value: unknown
  place: Place
  path: Trail
}

/** Without a plan, nothing resolves. */
export function createFieldResolver(response: unknown, plan: Plan | undefined): FieldResolver {
  // Resolving each item of a long list must not address the whole list each time.
  const addresses = new Map<unknown[], ItemSegment[]>()

  function step({ value, place, path: parent }: Position, wanted: PathSegment) {
    const key = selectedKey(value, wanted)
    if (key === undefined || !plan) return undefined
    let segment: PathSegment = key
    if (Array.isArray(value) && typeof key === 'number') {
      if (!addresses.has(value)) addresses.set(value, plan.addressItems(value))
      segment = addresses.get(value)?.[key] ?? key
    }
    const path = { parent, segment: key }
    const member = memberOf(value, key)
    return { value: member, place: place.enter(path, segment, member), path }
  }

  function resolverAt(start: Position | undefined): FieldResolver {
    const follow = (path: ResponsePath = []) =>
      (typeof path === 'string' ? parsePath(path) : [path].flat()).reduce(
        (position: Position | undefined, segment) => position && step(position, segment),
        start,
      )
    const sourceAt = (path?: ResponsePath) => {
      const source = follow(path)?.place.source
      return typeof source === 'object' ? source : undefined
    }
    const info = (path?: ResponsePath) => {
      const source = sourceAt(path)
      return source && plan?.format.info(source)
    }
    return {
      node(path) {
        const source = sourceAt(path)
        return source && nodeAt(source)
      },
      info,
      attributes: (path) => editAttributes(info(path)),
      scope: (path) => resolverAt(follow(path)),
    }
  }

  return resolverAt(plan && { value: response, place: plan.root, path: undefined })
}
