import type { PathSegment } from '../paths/path.js'

/** Mappings arranged like the result, so that walking the result finds each in one step. */
export interface MappingTree {
  mapping?: unknown
  children?: Map<string, MappingTree>
}

/** `malformed` lists the paths that `parse` could not read. */
export function buildMappingTree(
  mappings: object,
  parse: (path: string) => PathSegment[] | undefined,
): MappingTree & { malformed: string[] } {
  const root = { mapping: undefined, children: undefined, malformed: [] as string[] }
  for (const path of Object.keys(mappings)) {
    const segments = parse(path)
    if (!segments || segments.some((segment) => typeof segment === 'object')) {
      root.malformed.push(path)
      continue
    }
    let tree: MappingTree = root
    for (const segment of segments) {
      let child = branchOf(tree, segment)
      if (!child) {
        child = { mapping: undefined, children: undefined }
        tree.children ??= new Map()
        tree.children.set(String(segment), child)
      }
      tree = child
    }
    tree.mapping = (mappings as Record<string, unknown>)[path] ?? null
  }
  return root
}

export function branchOf(tree: MappingTree | undefined, key: PathSegment): MappingTree | undefined {
  return tree?.children?.get(String(key))
}
