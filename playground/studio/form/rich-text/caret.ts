/** The selection, in characters from the start of a block's element, if it lies within. */
export function selectionIn(block: Element): { from: number; to: number } | undefined {
  const selection = getSelection()
  const selected = selection?.rangeCount ? selection.getRangeAt(0) : undefined
  if (!selected || !block.contains(selected.commonAncestorContainer)) return undefined
  const lead = new Range()
  lead.setStart(block, 0)
  lead.setEnd(selected.startContainer, selected.startOffset)
  const from = lead.toString().length
  return { from, to: from + selected.toString().length }
}

/** At the border of two spans, the caret goes to the one on this `side`. */
export function placeCaret(block: Element, position: number, side: 'left' | 'right' = 'left') {
  let offset = position
  for (const span of block.querySelectorAll<HTMLElement>('[contenteditable]')) {
    const { length } = span.textContent
    if (offset < length || (offset === length && (side === 'left' || !span.nextSibling))) {
      span.focus()
      getSelection()?.collapse(span.firstChild ?? span, offset)
      return
    }
    offset -= length
  }
}
