// What is selected as the editor opens: the word that was double-clicked, if it can be found.

import { stegaClean } from '@inkpath/stega-encoder'
import { Selection, TextSelection } from 'prosemirror-state'
import type { EditorView } from 'prosemirror-view'
import type { Point } from '../../geometry/rects.js'
import { caretAt } from '../in-place/edit-text.js'
import { wordAround } from '../segments.js'
import { textOf } from './commands.js'

/** Selects the word at a point, or else puts the caret at the end of a top node. */
export function selectAt(view: EditorView, point: Point | undefined, index: number) {
  const { doc, tr } = view.state
  const hit = point && view.posAtCoords({ left: point.x, top: point.y })
  const $hit = hit ? doc.resolve(hit.pos) : undefined
  if ($hit?.parent.isTextblock) {
    const [from, to] = wordAround(textOf($hit.parent), $hit.parentOffset)
    tr.setSelection(TextSelection.create(doc, $hit.start() + from, $hit.start() + to))
  } else {
    const end = index < 0 ? doc.content.size : doc.resolve(0).posAtIndex(index + 1)
    tr.setSelection(Selection.near(doc.resolve(end), -1))
  }
  view.dispatch(tr)
  view.focus()
}

/** The text that the page shows at a point in an element, and the word there. */
export function wordAt(point: Point | undefined, element: Element) {
  const caret = point && caretAt(point, element.getRootNode())
  if (!(caret?.node instanceof Text) || !element.contains(caret.node)) return undefined
  const { data } = caret.node
  const text = stegaClean(data)
  const [from, to] = wordAround(text, stegaClean(data.slice(0, caret.offset)).length)
  return { text, from, to }
}

type ShownWord = NonNullable<ReturnType<typeof wordAt>>

/** Selects the page's word in a top node, if that holds the text around it. */
export function selectWord(view: EditorView, { text, from, to }: ShownWord, index: number) {
  const { doc, tr } = view.state
  doc.descendants((node, position) => {
    if (tr.selectionSet || (index >= 0 && doc.resolve(position).index(0) !== index)) return false
    const at = node.isTextblock ? textOf(node).indexOf(text) : -1
    const start = position + 1 + at
    if (at >= 0) tr.setSelection(TextSelection.create(doc, start + from, start + to))
  })
  if (tr.selectionSet) view.dispatch(tr.scrollIntoView())
  return tr.selectionSet
}
