import type { EditInfo } from '@inkpath/stega-encoder'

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
