import { formatPath, type EditInfo } from '@inkpath/stega-encoder'

/** What Strapi's marks hold. `strapiSource` is a query string that describes the field. */
export type StrapiInfo = EditInfo & { strapiSource?: unknown }

export const MEDIA_MODEL = 'plugin::upload.file'

export const sourceOf = ({ strapiSource }: StrapiInfo) =>
  typeof strapiSource === 'string' ? new URLSearchParams(strapiSource) : undefined

/** Strapi's `links.1.label` is `links[1].label`. */
export const nodePath = (dotted: string) =>
  formatPath(dotted.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part)))

/** The path of the field's input. A mark on a file names one of the file's own properties. */
export function inputPath(source: URLSearchParams): string {
  const path = source.get('path') ?? ''
  const onFile = source.get('model') === MEDIA_MODEL && source.get('type') !== 'media'
  return onFile ? path.replace(/(\.\d+)?\.[^.]+$/, '') : path
}
