import { isContainer, shallowCopy, type Container } from './container.js'

type Place = [container: Container, key: string]

/**
 * Replaces strings and keys anywhere in a value, copying only the containers that lead to a change.
 * Each container is visited once and without recursion, so shared and circular references keep
 * their shape and any depth will do.
 */
export function replaceStrings<Value>(value: Value, replace: (text: string) => string): Value {
  if (typeof value === 'string') return replace(value) as Value

  const root: Container = { value }
  const placesOf = new Map<Container, Place[]>([[root, []]])
  const changes: [...Place, value: unknown][] = []
  const renamed = new Set<Container>()
  for (const container of placesOf.keys()) {
    const hasNames = !Array.isArray(container)
    for (const key of Object.keys(container)) {
      const member = container[key]
      if (hasNames && replace(key) !== key) {
        renamed.add(container)
        changes.push([container, key, member])
      }
      if (typeof member === 'string') {
        const text = replace(member)
        if (text !== member) changes.push([container, key, text])
      } else if (isContainer(member)) {
        const places = placesOf.get(member)
        if (places) places.push([container, key])
        else placesOf.set(member, [[container, key]])
      }
    }
  }

  // Copying a container changes each place that holds it, so the list grows up to the root.
  const copies = new Map<Container, Container>()
  for (const [container, key, member] of changes) {
    const rename = renamed.has(container) ? replace : undefined
    let copy = copies.get(container)
    if (!copy) {
      copy = rename
        ? Object.fromEntries(Object.entries(container).map(([name, kept]) => [rename(name), kept]))
        : shallowCopy(container)
      copies.set(container, copy)
      for (const [parent, name] of placesOf.get(container)!) changes.push([parent, name, copy])
    }
    copy[rename ? rename(key) : key] = member
  }
  return (copies.get(root) ?? root).value as Value
}
