import type { EditInfo } from '../edit-info.js'
import { createPathHider, hidePath } from '../encoding/hide-path.js'
import type { MarkFormat, Source } from '../encoding/place.js'
import { PREFIX } from '../marks/digits.js'
import { hide } from '../marks/encode.js'
import type { PathSegment } from '../paths/path.js'
import { segmentsOf } from '../paths/trail.js'

/** An entry of a source map's `documents`. The last two are given for another dataset. */
export interface SanityDocument {
  _id: string
  _type: string
  _projectId?: string
  _dataset?: string
}

type StudioRoute = string | { baseUrl: string; workspace?: string; tool?: string }

export interface StudioOptions {
  /** Where the Studio is; or a function that says so for each document, `''` for nowhere. */
  studioUrl: StudioRoute | ((document: SanityDocument) => StudioRoute)
  /**
   * Leaves the project and dataset of another dataset's document out of its links.
   * @default false
   */
  omitCrossDatasetReferenceData?: boolean
}

/** An edit link holds the path twice; these are the pieces before, between and after. */
type LinkPieces = [string, string, string]

const ORIGIN = 'sanity.io'

/** `{ origin: 'sanity.io', href }`, with the link that Sanity's client writes. */
export function sanityFormat(options: StudioOptions): MarkFormat {
  const links = new Map<unknown, { pieces: LinkPieces; digits: LinkPieces } | undefined>()
  // The two encodings of a path differ only in rare characters; until one turns up, one will do.
  let encodingsDiffer = false
  const inRoutes = createPathHider((segment, first) => {
    const text = spell(segment, first)
    encodingsDiffer ||= /[ !'()~]/.test(text)
    return routeEncode(text)
  })
  const inQueries = createPathHider((segment, first) => formEncode(spell(segment, first)))

  function linkTo({ record, document, derived }: Source) {
    // Sanity's overlay would take computed text for the field's own.
    if (derived) return undefined
    if (!links.has(record)) {
      const pieces = linkPieces({ ...record, _id: document.id } as SanityDocument, options)
      links.set(record, pieces && { pieces, digits: hidePieces(pieces) })
    }
    return links.get(record)
  }

  return {
    info(source): EditInfo | undefined {
      const pieces = linkTo(source)?.pieces
      if (!pieces) return undefined
      const path = segmentsOf(source.path)
        .map((segment, index) => spell(segment, index === 0))
        .join('')
      const [before, between, after] = pieces
      return {
        origin: ORIGIN,
        href: before + routeEncode(path) + between + formEncode(path) + after,
      }
    },
    mark(source) {
      const digits = linkTo(source)?.digits
      if (!digits) return undefined
      const inRoute = hidePath(inRoutes, source.path)
      const inQuery = encodingsDiffer ? hidePath(inQueries, source.path) : inRoute
      return digits[0] + inRoute + digits[1] + inQuery + digits[2]
    },
  }
}

function hidePieces([before, between, after]: LinkPieces): LinkPieces {
  const inJson = (text: string) => JSON.stringify(text).slice(1, -1)
  return [
    PREFIX + hide(`{"origin":"${ORIGIN}","href":"${inJson(before)}`),
    hide(inJson(between)),
    hide(`${inJson(after)}"}`),
  ]
}

function linkPieces(document: SanityDocument, options: StudioOptions): LinkPieces | undefined {
  const { studioUrl, omitCrossDatasetReferenceData: omit } = options
  const given = typeof studioUrl === 'function' ? studioUrl(document) : studioUrl
  const route = typeof given === 'string' ? { baseUrl: given } : given
  if (!route?.baseUrl || typeof document._type !== 'string') return undefined

  const base = route.baseUrl.replace(/\/$/, '')
  const [workspace, tool] = [route.workspace, route.tool].map((name) =>
    name === 'default' ? undefined : name,
  )
  const { id, perspective } = splitId(document._id)
  const type = document._type
  const optional = {
    workspace,
    tool,
    projectId: omit ? undefined : document._projectId,
    dataset: omit ? undefined : document._dataset,
    perspective,
  }
  return [
    `${base}${workspace ? `/${workspace}` : ''}/intent/edit/mode=presentation;id=${id};type=${type};path=`,
    `${tool ? `;tool=${tool}` : ''}?baseUrl=${formEncode(base || '/')}&id=${formEncode(id)}&type=${formEncode(type)}&path=`,
    Object.entries(optional)
      .map(([name, value]) =>
        value && typeof value === 'string' ? `&${name}=${formEncode(value)}` : '',
      )
      .join(''),
  ]
}

/** A link names the published id, and says by its perspective which version was shown. */
function splitId(id: string): { id: string; perspective?: string } {
  if (id.startsWith('drafts.')) return { id: id.slice('drafts.'.length) }
  if (!id.startsWith('versions.')) return { id, perspective: 'published' }
  const [, release, ...rest] = id.split('.')
  return { id: rest.join('.'), perspective: release }
}

/** The Studio's paths quote and escape nothing. */
function spell(segment: PathSegment, first: boolean): string {
  if (typeof segment === 'string') return first ? segment : `.${segment}`
  return typeof segment === 'number' ? `[${segment}]` : `[_key=="${Object.values(segment)[0]}"]`
}

function routeEncode(text: string): string {
  try {
    return encodeURIComponent(text)
  } catch {
    // Half of a surrogate pair has no encoding.
    return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'))
  }
}

/** As `URLSearchParams` writes a value. */
function formEncode(text: string): string {
  return routeEncode(text).replace(/[!'()~]|%20/g, (found) =>
    found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}
