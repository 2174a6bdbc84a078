import { isContainer, shallowCopy, type Container } from './container.js'

type Place = [container: Container, key: string]

/**
 * Replaces strings anywhere in a value, copying only the containers that lead to a change. Each
 * container is visited once and without recursion, so shared and circular references keep their
 * shape and any depth will do.
 */
export function replaceStrings<Value>(
  value: Value,
  replace: (text: string, container: Container, key: string) => string,
  replaceKey?: (key: string) => string,
): Value {
  const root: Container = { value }
  if (typeof value === 'string') return replace(value, root, 'value') as Value

  const placesOf = new Map<Container, Place[]>([[root, []]])
  const changes: [...Place, value: unknown][] = []
  const renamed = new Set<Container>()
  for (const container of placesOf.keys()) {
    const hasNames = replaceKey && !Array.isArray(container)
    for (const key of Object.keys(container)) {
      const member = container[key]
      if (hasNames && replaceKey(key) !== key) {
        renamed.add(container)
        changes.push([container, key, member])
      }
      if (typeof member === 'string') {
        const text = replace(member, container, key)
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
    const rename = renamed.has(container) ? replaceKey : undefined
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
