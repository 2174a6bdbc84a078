import { parsePath, type FieldNode, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { valueAt } from '@inkpath/studio-bridge'

const parsed = /* @__PURE__ */ new WeakMap<FieldNode, PathSegment[]>()

/** Kept, because every keystroke looks at the path of each mark of its document. */
export function pathOf(node: FieldNode): PathSegment[] {
  if (!parsed.has(node)) parsed.set(node, parsePath(node.path))
  return parsed.get(node)!
}

/** Names items by key where they have one, so that an edit finds its item after a reorder. */
export function pinPath(document: Json | undefined, path: PathSegment[]): PathSegment[] {
  return path.map((segment, depth) => {
    const _key = valueAt(document, [...path.slice(0, depth + 1), '_key'])
    return typeof segment === 'number' && typeof _key === 'string' ? { _key } : segment
  })
}
