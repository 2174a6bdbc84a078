import { formatPath, type FieldNode } from '@inkpath/stega-encoder'
import { isRecord, parseJson } from '@inkpath/stega-encoder/internal'
import type { Markup, Reading } from '../../protocol/adapter.js'

/** A block's address: its component, its `_uid`, and the id of its story. */
export type Block = { name: string; space?: string; uid: string; id: string }

export const isBlock = (value: unknown): value is Block =>
  isRecord(value) && typeof value.uid === 'string' && typeof value.id === 'string'

/** Reads the JSON of `data-blok-c`. */
function parseBlock(json: string): Block | undefined {
  const block = parseJson(json)
  return isBlock(block) ? block : undefined
}

/** Reads a marker, with or without the `<!--` and `-->` around it. */
function parseMarker(marker: string): Block | undefined {
  const json = /^(?:<!--)?\s*#storyblok#(\{.*\})/s.exec(marker)?.[1]
  // Some templates print the marker with its quotes escaped.
  return json ? (parseBlock(json) ?? parseBlock(json.replaceAll('\\', ''))) : undefined
}

/** Storyblok edits whole blocks and does not say where in the story they are. */
export const nodeOfBlock = (story: unknown, uid: unknown): FieldNode => ({
  id: String(story),
  path: formatPath([{ _uid: String(uid) }]),
})

/** The attributes that make a block's element editable; none for a published block. */
export function storyblokAttributes(blok: { _editable?: string } | null | undefined): {
  'data-blok-c'?: string
  'data-blok-uid'?: string
} {
  const block = typeof blok?._editable === 'string' ? parseMarker(blok._editable) : undefined
  if (!block) return {}
  return { 'data-blok-c': JSON.stringify(block), 'data-blok-uid': `${block.id}-${block.uid}` }
}

const ATTRIBUTE = 'data-blok-c'

export function storyblokMarkup(app: string | undefined, onBlock: (block: Block) => void): Markup {
  function reading(block: Block | undefined): Reading | undefined {
    if (!block) return undefined
    onBlock(block)
    const [space, story, uid] = [block.space ?? '', block.id, block.uid].map(encodeURIComponent)
    const href = app && space && `${app}/#/me/spaces/${space}/stories/0/0/${story}/blok/${uid}`
    return {
      info: { origin: 'Storyblok', ...(href && { href }), data: block },
      node: nodeOfBlock(block.id, block.uid),
    }
  }

  return {
    attributes: [ATTRIBUTE],
    readElement: (element) => reading(parseBlock(element.getAttribute(ATTRIBUTE) ?? '')),
    readComment: (text) => reading(parseMarker(text)),
  }
}
