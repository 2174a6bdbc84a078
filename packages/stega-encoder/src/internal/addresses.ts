import type { FieldNode } from '../edit-info.js'
import { parsePath, type PathSegment } from '../paths/path.js'
import { attempt } from './errors.js'

// A document is identified by its id and locale; a field by its document and its path.

type Address = Omit<FieldNode, 'path'>

export const isSameDocument = (a: Address, b: Address) =>
  a.id === b.id && (a.locale || '') === (b.locale || '')

export const documentKey = ({ id, locale }: Address) => `${id}\n${locale || ''}\n`

export const fieldKey = (node: FieldNode) => documentKey(node) + node.path

const parsed = /* @__PURE__ */ new WeakMap<FieldNode, PathSegment[]>()

/**
 * A node's path as segments. An adapter or a studio may give a malformed one, which then equals
 * only itself. Cached, because each keystroke looks at every field of its document.
 */
export function pathOf(node: FieldNode): PathSegment[] {
  if (!parsed.has(node)) parsed.set(node, attempt(() => parsePath(node.path)) ?? [node.path])
  return parsed.get(node)!
}

/** The steps from `outer` down to `inner`, or `undefined` if it does not lie at or beneath it. */
export function pathBeneath(outer: FieldNode, inner: FieldNode): PathSegment[] | undefined {
  if (!isSameDocument(outer, inner)) return undefined
  const [start, whole] = [pathOf(outer), pathOf(inner)]
  return sharedStart(start, whole) === start ? whole.slice(start.length) : undefined
}

/** The longest run of segments that both paths start with. */
export function sharedStart(a: PathSegment[], b: PathSegment[]): PathSegment[] {
  const end = a.findIndex((segment, index) => JSON.stringify(segment) !== JSON.stringify(b[index]))
  return end < 0 ? a : a.slice(0, end)
}
