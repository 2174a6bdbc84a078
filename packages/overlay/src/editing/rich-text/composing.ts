import { Plugin, TextSelection } from 'prosemirror-state'
import type { EditorView } from 'prosemirror-view'
import { watchUnfinished } from '../in-place/unfinished-letters.js'

/**
 * Gives all of a composition the marks of its first character. An annotation does not grow at its end,
 * so the rest would be drawn outside it, which breaks off the composition and leaves a part behind.
 */
export function keepComposedTogether() {
  let start = 0
  return new Plugin({
    props: {
      handleDOMEvents: {
        compositionstart(view) {
          const { selection, schema, tr } = view.state
          const link = schema.marks.link!.isInSet(selection.$to.nodeBefore?.marks ?? [])
          // Chromium puts what replaces the end of a link outside it. Moving that back would
          // break off the composition, so it begins outside.
          if (!selection.empty && link && !link.isInSet(selection.$to.nodeAfter?.marks ?? []))
            view.dispatch(tr.deleteSelection().removeStoredMark(link))
          start = view.state.selection.from
        },
      },
      handleTextInput(view, from, to, text, insert) {
        if (!view.composing || from < start || to === start) return false
        const transaction = insert()
        for (const mark of view.state.doc.nodeAt(start)?.marks ?? [])
          transaction.addMark(from, from + text.length, mark)
        view.dispatch(transaction)
        return true
      },
    },
  })
}

/** Gives the function that takes the focus back after a render, with unfinished letters selected. */
export function createRefocus(view: EditorView) {
  const takeUnfinished = watchUnfinished(view.dom, () => view.state.selection.from)
  return () => {
    const left = takeUnfinished()
    // Nothing else tells ProseMirror and the session that it is over.
    if (view.composing) view.dom.dispatchEvent(new CompositionEvent('compositionend'))
    const { doc, tr } = view.state
    if (left && left.to <= doc.content.size && doc.textBetween(left.from, left.to) === left.text)
      view.dispatch(tr.setSelection(TextSelection.create(doc, left.from, left.to)))
    if (document.hasFocus()) view.focus()
  }
}
