import type { EditInfo, FieldNode } from './edit-info.js'
import { parsePath } from './paths/parse-path.js'

/**
 * The field that edit info names in its `data`, if any. Never throws, and the path of a node
 * that it returns can be parsed.
 */
export function nodeOf(info: EditInfo | null | undefined): FieldNode | undefined {
  const { id, path, type, locale } = (info?.data ?? {}) as Record<string, unknown>
  const hasId = typeof id === 'number' || (typeof id === 'string' && id !== '')
  if (!hasId || typeof path !== 'string') return undefined
  try {
    parsePath(path)
  } catch {
    return undefined
  }
  const node: FieldNode = { id: String(id), path }
  if (typeof type === 'string') node.type = type
  if (typeof locale === 'string') node.locale = locale
  return node
}
