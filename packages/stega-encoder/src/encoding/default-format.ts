import type { EditInfo } from '../edit-info.js'
import { PREFIX } from '../marks/digits.js'
import { hide, markOf } from '../marks/encode.js'
import { formatSegment, type PathSegment } from '../paths/path.js'
import { createPathHider, hidePath } from './hide-path.js'
import type { EncodeOptions } from './options.js'
import { nodeAt, type DocumentAddress, type MarkFormat, type Source } from './place.js'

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
  const hider = createPathHider(spellInJson)

  function mark(source: Source): string {
    if (href || data || source.derived) return markOf(info(source))
    let opening = openings.get(source.document)
    if (opening === undefined) {
      const json = JSON.stringify({ origin, data: { ...source.document, path: '' } })
      opening = PREFIX + hide(json.slice(0, -'"}}'.length))
      openings.set(source.document, opening)
    }
    return opening + hidePath(hider, source.path) + closing
  }

  return { info, mark }
}

function spellInJson(segment: PathSegment, first: boolean): string {
  return JSON.stringify(formatSegment(segment, first)).slice(1, -1)
}
