import { addressByKey, identityOf, type AddressItems } from '../paths/item-segments.js'
import { isContainer, MAX_DEPTH, memberOf, shallowCopy, type Container } from './container.js'

/** The properties by which CMSes usually tell the items of an array apart. */
export const KEY_NAMES = ['_key', '_uid', 'id', '_id']

const byUsualKeys: AddressItems = (items) => addressByKey(KEY_NAMES)(items)

/**
 * A value equal to `next` that is made of the objects of `previous` wherever those are equal, so
 * that a framework which compares references sees only what changed. Array items pair up by key.
 */
export function keepUnchanged<Value>(
  previous: unknown,
  next: Value,
  addressItems = byUsualKeys,
): Value {
  if (previous === next) return next
  const open = new Set<Container>()

  function keep(before: unknown, after: unknown): unknown {
    if (before === after || !isContainer(before) || !isContainer(after)) return after
    if (Array.isArray(before) !== Array.isArray(after)) return after
    if (open.has(after) || open.size >= MAX_DEPTH) return after
    open.add(after)

    const kept = Array.isArray(after) ? keepItems(before, after) : keepMembers(before, after)
    open.delete(after)
    return kept
  }

  function keepMembers(before: Container, after: Container) {
    const keys = Object.keys(after)
    let same = keys.length === Object.keys(before).length
    let copy: Container | undefined
    for (const key of keys) {
      const kept = keep(memberOf(before, key), after[key])
      if (!Object.is(kept, after[key])) (copy ??= shallowCopy(after))[key] = kept
      same &&= Object.hasOwn(before, key) && Object.is(kept, before[key])
    }
    return same ? before : (copy ?? after)
  }

  function keepItems(before: unknown, after: unknown[]) {
    const items = before as unknown[]
    const identityAlone = (item: unknown) => identityOf(addressItems([item])[0])
    let pairs: unknown[] | undefined
    const kept = after.map((item, index) => {
      const old = items[index]
      const inPlace = keep(old, item)
      // Pairing is costly and most changes move nothing, so it waits for an item that has moved.
      if (inPlace === old || identityAlone(old) === identityAlone(item)) return inPlace
      return keep((pairs ??= pairItems(items, after))[index], item)
    })
    const equals = (other: unknown[]) =>
      other.length === kept.length && other.every((item, index) => Object.is(item, kept[index]))
    return equals(items) ? items : equals(after) ? after : kept
  }

  function pairItems(items: unknown[], after: unknown[]): unknown[] {
    const byIdentity = new Map(addressItems(items).map((at, i) => [identityOf(at), items[i]]))
    return addressItems(after).map((segment) => byIdentity.get(identityOf(segment)))
  }

  return keep(previous, next) as Value
}

/** Whether two values hold the same data. The order of an object's keys does not count. */
export const isEqual = (a: unknown, b: unknown) => keepUnchanged(a, b) === a
