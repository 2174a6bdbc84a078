/** In the page: the box of each character that is shown within `selector`. */
export function glyphsIn(selector) {
  const walker = document.createTreeWalker(document.querySelector(selector), NodeFilter.SHOW_TEXT)
  const glyphs = []
  while (walker.nextNode()) {
    for (const { 0: glyph, index } of walker.currentNode.data.matchAll(/[\p{L}\p{N}]/gu)) {
      const range = new Range()
      range.setStart(walker.currentNode, index)
      range.setEnd(walker.currentNode, index + glyph.length)
      const { x, y, width, height } = range.getBoundingClientRect()
      if (width) glyphs.push({ glyph, x: x + width / 2, y: y + height / 2 })
    }
  }
  return glyphs
}

/** How far the character that moved most has moved, in pixels. */
export function largestMove(before, after) {
  const spell = (glyphs) => glyphs.map(({ glyph }) => glyph).join('')
  if (spell(before) !== spell(after)) throw new Error(`"${spell(before)}" became "${spell(after)}"`)
  return Math.max(
    ...before.map(({ x, y }, index) => Math.hypot(x - after[index].x, y - after[index].y)),
  )
}

/** The middle of the first word among the glyphs that is spelt so. */
export function middleOf(glyphs, word) {
  const index = glyphs
    .map(({ glyph }) => glyph)
    .join('')
    .indexOf(word)
  return glyphs[index + (word.length >> 1)]
}
