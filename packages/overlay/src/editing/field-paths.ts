import { parsePath, type FieldNode, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { valueAt, type DocumentRef } from '@inkpath/studio-bridge'

const parsed = /* @__PURE__ */ new WeakMap<FieldNode, PathSegment[]>()

/** Kept, because every keystroke looks at the path of each mark of its document. */
export function pathOf(node: FieldNode): PathSegment[] {
  if (!parsed.has(node)) parsed.set(node, parsePath(node.path))
  return parsed.get(node)!
}

export const documentKey = ({ id, locale }: DocumentRef) => `${id}\n${locale || ''}\n`

export const fieldKey = (node: FieldNode) => documentKey(node) + node.path

export const isSameDocument = (a: DocumentRef, b: DocumentRef) =>
  a.id === b.id && (a.locale || '') === (b.locale || '')

export const isSameJson = (a: unknown, b: unknown) =>
  a === b || JSON.stringify(a) === JSON.stringify(b)

export const isRecord = (value: unknown): value is Record<string, Json> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Names items by key where they have one, so that an edit finds its item after a reorder. */
export function pinPath(document: Json | undefined, path: PathSegment[]): PathSegment[] {
  return path.map((segment, depth) => {
    const _key = valueAt(document, [...path.slice(0, depth + 1), '_key'])
    return typeof segment === 'number' && typeof _key === 'string' ? { _key } : segment
  })
}
