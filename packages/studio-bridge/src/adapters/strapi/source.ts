import { parsePath, type EditInfo, type FieldNode } from '@inkpath/stega-encoder'
import type { Rect } from '../../protocol/messages.js'

/** What Strapi's marks hold. `strapiSource` is a query string that describes the field. */
export type StrapiInfo = EditInfo & { strapiSource?: unknown }

export const MEDIA_MODEL = 'plugin::upload.file'

/**
 * Strapi writes `documentId`, `type`, `path`, `model`, `kind` and `locale`. Within blocks,
 * `cleanStrapiResponse` adds `leaf`: the rest of the path.
 */
export const sourceOf = (info: StrapiInfo | undefined) =>
  typeof info?.strapiSource === 'string' ? new URLSearchParams(info.strapiSource) : undefined

/** The path of the field's input. A mark on a file names one of the file's own properties. */
export function inputPath(source: URLSearchParams): string {
  const path = source.get('path') ?? ''
  const onFile = source.get('model') === MEDIA_MODEL && source.get('type') !== 'media'
  return onFile ? path.replace(/(\.\d+)?\.[^.]+$/, '') : path
}

/** Inkpath's own marks name neither. Strapi requires both, but goes by the path alone. */
const UNKNOWN = { type: 'string', model: 'unknown' }

function sourceFor({ id, path }: FieldNode): URLSearchParams | undefined {
  const segments = parsePath(path)
  if (!segments.length || segments.some((segment) => typeof segment === 'object')) return undefined
  return new URLSearchParams({ documentId: id, path: segments.join('.') })
}

/** The request for Strapi's popover, or `undefined` for a node that Strapi cannot address. */
export function focusIntent(info: StrapiInfo, node: FieldNode, rect?: Rect) {
  const source = sourceOf(info) ?? sourceFor(node)
  if (!source) return undefined
  const field = inputPath(source)
  const leaf = source.get('leaf')
  source.delete('leaf')
  source.set('path', field)
  if (source.get('model') === MEDIA_MODEL) source.set('type', 'media')
  for (const [name, value] of Object.entries(UNKNOWN)) {
    if (!source.get(name)) source.set(name, value)
  }

  // Without a position, the admin panel's preview page crashes.
  const { x = 0, y = 0, width = 0, height = 0 } = rect ?? {}
  const position = { top: y, left: x, right: x + width, bottom: y + height, width, height }
  const blockIndex = leaf ? parseInt(leaf, 10) : null
  return { field, payload: { path: source.toString(), position, blockIndex } }
}
