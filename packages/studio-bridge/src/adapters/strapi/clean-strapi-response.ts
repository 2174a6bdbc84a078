import {
  encodeDocument,
  filterDefault,
  findMarks,
  stegaClean,
  stegaDecode,
  stegaEncode,
  type EncodeOptions,
  type FilterContext,
} from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import { isBlocks } from './blocks.js'
import { MEDIA_MODEL, sourceOf } from './source.js'

/** Patterns are paths within an entry, such as `seo.metaTitle`. */
export type CleanStrapiOptions = Pick<EncodeOptions, 'include' | 'skip'>

type Fields = Record<string, unknown>

interface Place {
  /** Within the top-level entry. */
  path: (string | number)[]
  /** The related entry that this lies in, and the length of the path to it. */
  related?: { entry: Fields; depth: number }
  /** The blocks field that this lies in, and the length of the path to it. */
  blocks?: { source: URLSearchParams; depth: number }
}

const TEXT_TYPES = ['string', 'text', 'richtext']
const FILE_TEXTS = ['alternativeText', 'caption']

const sourceIn = (text: unknown) => sourceOf(stegaDecode(text as string))

/** Strapi's marks tell an enumeration from text, so a lower-case word need not be suspected. */
const encodeSourceMapAtPath = (context: FilterContext) =>
  context.filterDefault(/^[a-z]+$/.test(context.value) ? { value: 'Text' } : {})

const isFile = (value: Fields) => 'mime' in value && 'url' in value

/** Strapi's marks give a related entry's fields to the top-level entry, which cannot edit them. */
function markOf(original: URLSearchParams, { path, related, blocks }: Place): string {
  const source = new URLSearchParams(original)
  if (blocks) source.set('leaf', path.slice(blocks.depth).join('.'))
  const field = source.get('path') ?? ''
  const prefix = `${path.slice(0, related?.depth).join('.')}.`
  if (related && field.startsWith(prefix)) {
    const { documentId, locale } = related.entry
    source.set('documentId', String(documentId))
    source.set('path', field.slice(prefix.length))
    if (typeof locale === 'string') source.set('locale', locale)
    else source.delete('locale')
  }
  return stegaEncode('', { strapiSource: source.toString() })
}

/** The source of a string that its type makes text for people. */
function textSource(raw: string, { path, blocks }: Place) {
  // Strapi marks only the first text of a block, and nothing says which block that is.
  if (blocks) return blocks.source
  const source = sourceIn(raw)
  const isText =
    source?.get('model') === MEDIA_MODEL
      ? FILE_TEXTS.includes(String(path.at(-1)))
      : TEXT_TYPES.includes(source?.get('type') ?? '')
  return isText ? source : undefined
}

/** Once its URL is clean, an image is found by its `alt` alone, so that needs a mark even if empty. */
function markedAlt(file: Fields, place: Place): unknown {
  const source = place.blocks?.source ?? sourceIn(file.url) ?? sourceIn(file.mime)
  const path = [...place.path, 'alternativeText']
  const isImage = String(file.mime).startsWith('image/') && 'alternativeText' in file
  if (!source || !isImage || !filterDefault({ value: 'Text', path })) return undefined
  return stegaClean(String(file.alternativeText ?? '')) + markOf(source, { ...place, path })
}

function enter(raw: unknown, place: Place): Place {
  const depth = place.path.length
  if (place.blocks) return place
  if (isRecord(raw) && depth && typeof raw.documentId === 'string' && !isFile(raw)) {
    return { ...place, related: { entry: raw, depth } }
  }
  const source = isBlocks(raw) && sourceIn(JSON.stringify(raw))
  return source && source.get('type') === 'blocks' ? { ...place, blocks: { source, depth } } : place
}

/** `probed` is `raw` with the encoder's marks, which say whether and where a mark is harmless. */
function merge(raw: unknown, probed: unknown, outer: Place): unknown {
  if (typeof probed === 'string') {
    const [probe] = findMarks(probed)
    if (!probe) return probed
    const source = textSource(raw as string, outer)
    const mark = source ? markOf(source, outer) : ''
    return probed.slice(0, probe.start) + mark + probed.slice(probe.end)
  }
  const place = enter(raw, outer)
  const member = (value: unknown, key: string | number) =>
    merge((raw as Fields)[key], value, { ...place, path: [...place.path, key] })

  if (Array.isArray(probed)) return probed.map(member)
  if (!isRecord(probed) || !isRecord(raw)) return probed
  // Code is copied and highlighted, and a mark would spoil both.
  if (place.blocks && probed.type === 'code') return stegaClean(probed)
  const fields = Object.fromEntries(
    Object.entries(probed).map(([key, value]) => [key, member(value, key)]),
  )
  const alt = isFile(raw) && (place.blocks || !fields.alternativeText) && markedAlt(raw, place)
  return alt ? { ...fields, alternativeText: alt } : fields
}

/**
 * Leaves Strapi's marks only on text for people: not on URLs, dates, enumerations or a file's
 * properties. Takes a response body, an entry or a list of entries, and never changes it.
 */
export function cleanStrapiResponse<Body>(body: Body, options: CleanStrapiOptions = {}): Body {
  const { include, skip } = options

  function clean(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(clean)
    if (!isRecord(value)) return stegaClean(value)
    if ('data' in value && !('documentId' in value)) return { ...value, data: clean(value.data) }
    const probed = encodeDocument(stegaClean(value), {
      origin: 'probe',
      id: 1,
      include,
      skip,
      encodeSourceMapAtPath,
    })
    return merge(value, probed, { path: [] })
  }

  return clean(body) as Body
}
