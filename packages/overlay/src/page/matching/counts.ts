// Templates count things: "3 items", "Page 2". Some field is likely to hold so small a number too.

import type { Catalog, Hit } from './catalog.js'
import { wordsOf } from './text-keys.js'

/** Keeps the cost linear where thousands of fields hold one number. */
const MAX_NAMES = 100
const UNIT = /^(?:[A-Z]{3}|[kcm]?[gml]|min|h|kr|lb|oz)$/

/** The text node before or after a node, beyond the comments that frameworks put between texts. */
function textNextTo(node: Node, side: 'previousSibling' | 'nextSibling'): string {
  let next = node[side]
  while (next?.nodeType === Node.COMMENT_NODE) next = next[side]
  return next?.nodeType === Node.TEXT_NODE ? next.nodeValue! : ''
}

/** Whether a hit is a short number among fixed words that name neither a unit nor its field. */
export function isCount({ start, end, candidates }: Hit, holder: Node, catalog: Catalog): boolean {
  const text = holder.nodeValue!
  if (typeof candidates[0]?.entry.value !== 'number' || !/^\d\d?$/.test(text.slice(start, end)))
    return false
  const isAlone = !holder.previousSibling && !holder.nextSibling
  const node = (isAlone && holder.parentElement?.closest('b,strong,em,i,span')) || holder
  const texts = [textNextTo(node, 'previousSibling'), text, textNextTo(node, 'nextSibling')]
  if (/[\p{Sc}%]/u.test(texts.join(''))) return false
  const fixed = texts.flatMap((one) => {
    const hits = catalog.find(one)
    return wordsOf(one)
      .filter((word) => !hits.some((hit) => hit.start <= word.start && word.end <= hit.end))
      .map((word) => one.slice(word.start, word.end))
      .filter((word) => /\p{L}/u.test(word))
  })
  const namesField = (word: string) =>
    word.length > 2 &&
    candidates.slice(0, MAX_NAMES).some(({ entry }) => {
      const name = entry.reading.node?.path.split('.').at(-1)
      return name?.toLowerCase().includes(word.toLowerCase().replace(/s$/, ''))
    })
  return fixed.length > 0 && !fixed.some((word) => UNIT.test(word) || namesField(word))
}
