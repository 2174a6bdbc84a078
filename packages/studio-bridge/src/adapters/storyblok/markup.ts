import type { Markup, Reading } from '../adapter.js'
import { nodeOfBlock, parseBlock, parseMarker, type Block } from './block.js'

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
