import type { EditInfo, FieldNode } from '../edit-info.js'
import { PREFIX } from '../marks/digits.js'
import { hide, markOf } from '../marks/encode.js'
import { formatPath, formatSegment } from '../paths/format-path.js'
import type { PathSegment } from '../paths/path-segment.js'
import { segmentsOf, type Trail } from '../paths/trail.js'
import type { EncodeOptions } from './options.js'
import type { DocumentAddress, Source } from './place.js'

/** What a CMS's marks hold. Both give `undefined` for a field that the studio cannot open. */
export interface MarkFormat {
  info(source: Source): EditInfo | undefined
  /** The mark for `info(source)`, which a format may put together from shared pieces. */
  mark(source: Source): string | undefined
}

export function nodeAt({ document, path }: Source): FieldNode {
  return { ...document, path: formatPath(segmentsOf(path)) }
}

/** `{ origin, data: node }`, unless `href` or `data` ask for something else. */
export function defaultFormat({ origin, href, data }: EncodeOptions): MarkFormat {
  function info(source: Source): EditInfo {
    const node = nodeAt(source)
    const link = href?.(node)
    const held = data ? data(node) : node
    return {
      origin,
      ...(link ? { href: link } : {}),
      ...(held === undefined ? {} : { data: held }),
      ...(source.derived ? { derived: true } : {}),
    }
  }

  const openings = new Map<DocumentAddress, string>()
  const closing = hide('"}}')
  const hidePath = pathHider((segment, first) =>
    JSON.stringify(formatSegment(segment, first)).slice(1, -1),
  )

  function mark(source: Source): string {
    if (href || data || source.derived) return markOf(info(source))
    let opening = openings.get(source.document)
    if (opening === undefined) {
      const json = JSON.stringify({ origin, data: { ...source.document, path: '' } })
      opening = PREFIX + hide(json.slice(0, -'"}}'.length))
      openings.set(source.document, opening)
    }
    return opening + hidePath(source.path) + closing
  }

  return { info, mark }
}

/** Every format spells such a key as it is. */
const PLAIN_KEY = /^[\w-]+$/

/** Gives the digits of paths. A step that paths share, or a name that recurs, is hidden once. */
export function pathHider(
  spell: (segment: PathSegment, first: boolean) => string,
): (path: Trail) => string {
  // A walk goes depth first, so the steps that a path shares are those of the one before it.
  const lastSteps: Trail[] = []
  const lastDigits: string[] = []
  const bySegment = new Map<string | number, string>()

  const aroundKey = new Map<string, [before: string, after: string]>()

  /** Every item has a key of its own, but what is spelled around a key recurs. */
  function hideItem(segment: Exclude<PathSegment, string | number>): string {
    const name = Object.keys(segment)[0]!
    const key = segment[name]
    if (typeof key !== 'string' || !PLAIN_KEY.test(key)) return hide(spell(segment, false))
    let around = aroundKey.get(name)
    if (!around) {
      const sample = spell({ [name]: 'k' }, false)
      const at = sample.lastIndexOf('k')
      aroundKey.set(name, (around = [hide(sample.slice(0, at)), hide(sample.slice(at + 1))]))
    }
    return around[0] + hide(key) + around[1]
  }

  function hideSegment(segment: PathSegment): string {
    if (typeof segment === 'object') return hideItem(segment)
    let digits = bySegment.get(segment)
    if (digits === undefined) bySegment.set(segment, (digits = hide(spell(segment, false))))
    return digits
  }

  return function hidePath(path): string {
    if (!path) return ''
    const depth = lastSteps.lastIndexOf(path)
    if (depth >= 0) {
      while (lastSteps.length > depth + 1) lastSteps.pop()
      return lastDigits[depth]!
    }
    if (!path.parent) lastSteps.length = 0
    const digits = path.parent
      ? hidePath(path.parent) + hideSegment(path.segment)
      : hide(spell(path.segment, true))
    lastDigits[lastSteps.length] = digits
    lastSteps.push(path)
    return digits
  }
}
