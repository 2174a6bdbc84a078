/** An array or a plain object. */
export type Container = Record<string | number, unknown>

/** How deep a response is entered. More than real content needs; less than the stack holds. */
export const MAX_DEPTH = 256

/** Dates, maps and other class instances are not containers: they are never entered or copied. */
export function isContainer(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) return false
  if (Array.isArray(value)) return true
  const prototype: unknown = Object.getPrototypeOf(value)
  // The last test admits the plain objects of another realm, as in an edge sandbox.
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype)
}

/** Spreading keeps an own `__proto__` key as data, so assigning to it afterwards is safe. */
export function shallowCopy(container: Container): Container {
  if (Array.isArray(container)) return container.slice() as unknown as Container
  return Object.getPrototypeOf(container)
    ? { ...container }
    : Object.assign(Object.create(null) as Container, container)
}

/** A member that the container itself holds, never an inherited one. */
export function memberOf(container: unknown, key: string | number): unknown {
  return isContainer(container) && Object.hasOwn(container, key) ? container[key] : undefined
}

/** An entry of one of a source map's tables, either of which may be anything. */
export function tableEntry(table: unknown, index: unknown): unknown {
  return Array.isArray(table) && typeof index === 'number' ? table[index] : undefined
}
