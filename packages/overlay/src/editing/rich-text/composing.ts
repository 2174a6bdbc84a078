import { Plugin } from 'prosemirror-state'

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
