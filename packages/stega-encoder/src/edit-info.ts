import { attempt } from './internal/errors.js'
import { parsePath } from './paths/path.js'

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }

/** What a mark holds. This is Vercel's schema; other keys survive decoding. */
export type EditInfo = { origin?: string; href?: string; data?: Json }

/** The address of a field. */
export type FieldNode = {
  /** The document's id. */
  id: string
  /** Such as `title`, `tags[0]` or `body[_key=="a1"].text`. Empty for the whole document. */
  path: string
  /** The document's type. */
  type?: string
  locale?: string
}

/**
 * The field that edit info names in its `data`, if any. Never throws, and the path of a node
 * that it returns can be parsed.
 */
export function nodeOf(info: EditInfo | null | undefined): FieldNode | undefined {
  const { id, path, type, locale } = (info?.data ?? {}) as Record<string, unknown>
  const hasId = typeof id === 'number' || (typeof id === 'string' && id !== '')
  if (!hasId || typeof path !== 'string' || !attempt(() => parsePath(path))) return undefined
  const node: FieldNode = { id: String(id), path }
  if (typeof type === 'string') node.type = type
  if (typeof locale === 'string') node.locale = locale
  return node
}
