import type { Json } from '@inkpath/stega-encoder'
import { moveCaret, startDraft, type Draft } from '@inkpath/studio-bridge'
import { useEffect, useLayoutEffect, useRef, useState } from 'react'
import { store } from '../data/store.js'
import type { Address } from './input-props.js'

type Control = HTMLInputElement & HTMLTextAreaElement

function write(control: Control, value: Json | undefined) {
  const [before, after] = [control.value, `${value ?? ''}`]
  if (before === after) return
  const { selectionStart: start, selectionEnd: end } = control
  control.value = after
  // A number input has no selection.
  if (start === null || document.activeElement !== control) return
  control.setSelectionRange(moveCaret(before, after, start), moveCaret(before, after, end!))
}

/**
 * The props of an input that is typed into. While it has the focus it shows a draft, and not the
 * store's value, so a refusal leaves it alone and a colleague's change keeps its caret.
 */
export function useTyping(
  { documentId, path }: Address,
  stored: Json,
  /** `undefined` for an input that is on its way to another value. */
  read: (control: Control) => Json | undefined,
) {
  const ref = useRef<Control>(null)
  const draft = useRef<Draft>(undefined)
  const [typed, setTyped] = useState<Json>()

  function start(): Draft {
    return (draft.current ??= startDraft(store, {
      document: { id: documentId },
      path,
      undo: 'pauses',
      show(value) {
        write(ref.current!, value)
        setTyped(value)
      },
    }))
  }

  function end() {
    draft.current?.end()
    draft.current = undefined
  }

  useLayoutEffect(() => {
    if (!draft.current) write(ref.current!, stored)
  })
  useEffect(() => end, [])

  const props = {
    ref,
    onFocus: () => void start(),
    onInput() {
      const value = read(ref.current!)
      if (value === undefined) return
      start().change(value)
      setTyped(start().value)
    },
    onCompositionStart: () => start().setComposing(true),
    onCompositionEnd: () => draft.current?.setComposing(false),
    onBlur() {
      end()
      write(ref.current!, store.getDocument(documentId).get(path))
      setTyped(undefined)
    },
  }
  return { props, shown: typed ?? stored }
}
