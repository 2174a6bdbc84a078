import type { FieldNode } from '@inkpath/stega-encoder'
import { fromDottedPath } from '@inkpath/stega-encoder/internal'
import type { Markup, Reading } from '../../protocol/adapter.js'
import { inputPath, MEDIA_MODEL, sourceOf, type StrapiInfo } from './source.js'

const ATTRIBUTE = 'data-strapi-source'

/** The entry's page in the admin panel. */
function adminUrl(origin: string, kind: string, { id, type, locale }: FieldNode) {
  const route = kind === 'singleType' ? ['single-types', type!] : ['collection-types', type!, id]
  const path = route.map((part) => encodeURIComponent(part).replaceAll('%3A', ':')).join('/')
  const query = locale ? `?plugins[i18n][locale]=${encodeURIComponent(locale)}` : ''
  return `${origin.replace(/(\/admin)?\/?$/, '')}/admin/content-manager/${path}${query}`
}

export function strapiMarkup(origin: string): Markup {
  /** Only the marks of top-level fields name the entry's type; the others borrow it. */
  const entries = new Map<string, { type: string; kind: string }>()

  function readInfo(info: StrapiInfo): Reading | undefined {
    const source = sourceOf(info)
    if (!source) return undefined
    const { documentId: id, model, kind, locale, leaf } = Object.fromEntries(source)
    const path = inputPath(source)
    if (!id || !path) return undefined
    if (model && kind && model !== MEDIA_MODEL && !path.includes('.')) {
      entries.set(id, { type: model, kind })
    }
    const entry = entries.get(id)
    const node: FieldNode = {
      id,
      path: fromDottedPath(leaf ? `${path}.${leaf}` : path),
      ...(entry && { type: entry.type }),
      ...(locale && { locale }),
    }
    const href = entry && !origin.includes('*') && adminUrl(origin, entry.kind, node)
    return { info: { origin: 'Strapi', ...(href && { href }), ...info }, node }
  }

  return {
    readInfo,
    needsWholePage: true,
    attributes: [ATTRIBUTE],
    readElement: (element) => readInfo({ strapiSource: element.getAttribute(ATTRIBUTE) }),
  }
}
